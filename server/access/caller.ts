import type { Language } from "@/domain/language";
import type { Runtime } from "@/server/runtime";

export interface User {
  id: string;
  email: string;
  name: string;
  createsProperties: boolean;
  isApp: boolean;
  /** Null where they have chosen none. */
  language: Language | null;
}

/** The runtime, and on whose behalf it is used. */
export interface Caller extends Runtime {
  user: User;
}

/** That of the pages which the caller is looking at. */
export const languageOfCaller = ({ user, browserLanguage }: Caller): Language =>
  user.language ?? browserLanguage ?? "en";
