import { nightsIn } from "@/domain/night";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatNight } from "../format";
import { Table, Td, Th } from "../ui/table";

type Props = { calendar: RouterOutputs["calendar"]["get"]; roomTypes: { code: string; name: string }[] };

/** The rooms that a channel is about to be given. */
export function OpeningAvailability({ calendar, roomTypes }: Props) {
  const nights = nightsIn(calendar);
  return (
    <Table
      label="Opening availability"
      head={
        <>
          <Th>Available from today</Th>
          {nights.map((night) => (
            <Th key={night} numeric className="px-1.5!">
              {formatNight(night, "weekday")}
            </Th>
          ))}
        </>
      }
    >
      {roomTypes.map(({ code, name }) => {
        const room = calendar.rooms.find(({ roomType }) => roomType === code);
        return (
          <tr key={code}>
            <Td>{name}</Td>
            {nights.map((night, index) => (
              <Td key={night} numeric className="px-1.5!">
                {room?.closed[index] ? "Closed" : Math.max(0, room?.available[index] ?? 0)}
              </Td>
            ))}
          </tr>
        );
      })}
    </Table>
  );
}
