import { formatNight } from "../../format";
import { Notice } from "../../ui/notice";
import { Section } from "../../ui/page";
import { Table, Td, Th } from "../../ui/table";
import type { Review } from "./review";

export function OpeningAvailability({ nights, rooms, unpriced }: Review) {
  if (rooms.length === 0) return null;
  return (
    <Section
      title="Opening availability"
      description="The rooms on offer for the next two weeks, after its bookings and your rules."
    >
      <Table
        label="Opening availability"
        head={
          <>
            <Th>Room</Th>
            {nights.map((night) => (
              <Th key={night} numeric className="px-2!">
                <span className="block">{formatNight(night, "weekday")}</span>
                {formatNight(night, "day")}
              </Th>
            ))}
          </>
        }
      >
        {rooms.map((room) => (
          <tr key={room.channelRoom}>
            <Td className="whitespace-nowrap">{room.name}</Td>
            {room.nights.map(({ available, closed }, index) => (
              <Td key={nights[index]} numeric className="px-2!">
                {closed ? "Closed" : available}
              </Td>
            ))}
          </tr>
        ))}
      </Table>
      {unpriced.length > 0 && (
        <Notice tone="warn" title="These have no price on any night, so they stay closed">
          {unpriced.join("; ")}
        </Notice>
      )}
    </Section>
  );
}
