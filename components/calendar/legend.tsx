import { lookAttributes, Mark } from "./grid/cell";
import type { Look } from "./model/looks";

const MEANINGS: [Look, string][] = [
  [{ text: "120" }, "Every channel has it"],
  [{ text: "120", mark: "waiting" }, "On its way to a channel"],
  [{ text: "120", mark: "refused" }, "Refused by a channel"],
  [{ text: "120", lossy: true }, "A channel cannot express it"],
  [{ text: "120", state: "struck" }, "The rate is closed"],
  [{ text: "120", state: "off-sale" }, "The room is closed"],
  [{ text: "120", state: "attention", mark: "unsellable" }, "No stay can include this night"],
  [{ text: "No price", state: "attention" }, "Rooms are left, but not on sale"],
  [{ text: "120", pinned: true }, "Overrides a parent plan or default"],
  [{ text: "−1", state: "overbooked" }, "Overbooked"],
];

export function Legend() {
  return (
    <ul className="grid gap-x-8 gap-y-1.5 sm:grid-cols-2">
      {MEANINGS.map(([look, meaning]) => (
        <li key={meaning} className="flex items-center gap-3">
          <span
            className="calendar-sample relative flex h-7 w-16 shrink-0 items-center justify-center border"
            {...lookAttributes(look)}
          >
            <Mark mark={look.mark} />
            {look.text}
          </span>
          {meaning}
        </li>
      ))}
    </ul>
  );
}
