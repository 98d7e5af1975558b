import { en } from "./en";

/** For the server. A browser loads one of them, through components/language.tsx. */
export const CATALOGUES = { en };
