import { groupBy } from "es-toolkit";
import { useTranslations } from "use-intl";
import { listParam, msg } from "@/domain/message";
import { useSay } from "../messages";

interface Named {
  roomName: string;
  rateName: string;
  nights?: number;
}

/** Room rates by name, a line for each room. A number of nights that a room's rates share is said once. */
export function RoomRateList({ roomRates }: { roomRates: Named[] }) {
  const t = useTranslations();
  const say = useSay();
  function describe(rates: Named[]) {
    const runs = Object.values(groupBy(rates, ({ nights }) => String(nights))).map((alike) => {
      const names = listParam(
        alike.map(({ rateName }) => rateName),
        "comma",
      );
      const count = alike[0]?.nights;
      return count === undefined ? names : msg("losses.ratesOnNights", { names, count });
    });
    return say(listParam(runs, "semicolon"));
  }
  return (
    <ul className="wrap-anywhere flex flex-col gap-0.5">
      {Object.entries(groupBy(roomRates, ({ roomName }) => roomName)).map(([room, rates]) => (
        <li key={room}>
          {t.rich("losses.ratesOfRoom", {
            room,
            rates: describe(rates),
            name: (text) => <span className="font-medium">{text}</span>,
          })}
        </li>
      ))}
    </ul>
  );
}
