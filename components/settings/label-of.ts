import { type Message, type MessageCode, verbatim } from "@/domain/message";

/** The label of a stored value, or the value itself where this release has no label for it. */
export function labelOf(labels: Record<string, MessageCode>, value: string): Message {
  const code = labels[value];
  return code ? { code } : verbatim(value);
}
