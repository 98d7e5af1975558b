import { type MessageCode, msg } from "@/domain/message";
import { useSay } from "../messages";
import { lookAttributes, Mark } from "./grid/cell";
import type { Look } from "./model/looks";

const meanings = (noPrice: string): [Look, MessageCode][] => [
  [{ text: "120" }, "shortcuts.markSynced"],
  [{ text: "120", mark: "waiting" }, "shortcuts.markWaiting"],
  [{ text: "120", mark: "refused" }, "shortcuts.markRefused"],
  [{ text: "120", lossy: true }, "shortcuts.markLossy"],
  [{ text: "120", state: "struck" }, "shortcuts.markRateClosed"],
  [{ text: "120", state: "off-sale" }, "shortcuts.markRoomClosed"],
  [{ text: "120", state: "attention", mark: "unsellable" }, "shortcuts.markUnsellable"],
  [{ text: noPrice, state: "attention" }, "shortcuts.markNoPrice"],
  [{ text: "120", pinned: true }, "shortcuts.markPinned"],
  [{ text: "−1", state: "overbooked" }, "shortcuts.markOverbooked"],
];

export function Legend() {
  const say = useSay();
  return (
    <ul className="grid gap-x-8 gap-y-1.5 sm:grid-cols-2">
      {meanings(say(msg("grid.noPrice"))).map(([look, meaning]) => (
        <li key={meaning} className="flex items-center gap-3">
          <span
            className="calendar-sample relative flex h-7 w-16 shrink-0 items-center justify-center border"
            {...lookAttributes(look)}
          >
            <Mark mark={look.mark} />
            {look.text}
          </span>
          {say({ code: meaning })}
        </li>
      ))}
    </ul>
  );
}
