import type { Message } from "@/domain/message";
import { useSay } from "../messages";
import { ToneIcon } from "../ui/tone";

/** Why something cannot be sold. */
export function Reasons({ reasons }: { reasons: Message[] }) {
  const say = useSay();
  if (reasons.length === 0) return null;
  return (
    <ul className="flex flex-col gap-0.5">
      {reasons.map(say).map((reason) => (
        <li key={reason} className="wrap-anywhere flex gap-1.5">
          <ToneIcon tone="warn" className="mt-0.5" />
          {reason}
        </li>
      ))}
    </ul>
  );
}
