import { common } from "./common";

/** Every sentence that a person reads, in ICU syntax. A message's code is its file's name and its key. */
export const en = {
  common,
} as const;
