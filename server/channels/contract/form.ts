/** One input of the form in which an admin enters credentials or settings. */
export interface FormField {
  name: string;
  label: string;
  help?: string;
  secret?: boolean;
  optional?: boolean;
  choices?: { value: string; label: string }[];
}
