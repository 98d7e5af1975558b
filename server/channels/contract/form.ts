import type { Message } from "@/domain/message";
/** One input of the form in which an admin enters credentials or settings. */
export interface FormField {
  name: string;
  label: Message;
  help?: Message;
  secret?: boolean;
  optional?: boolean;
  /** A setting that few hotels change. It is folded away under the others. */
  rare?: boolean;
  choices?: { value: string; label: Message }[];
}
