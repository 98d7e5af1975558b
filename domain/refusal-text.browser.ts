import type { Message } from "./message";

/**
 * In a browser this takes the place of `inEnglish` in a refusal's `message`, through "imports" in package.json.
 * A page words the faults by itself, and would otherwise load the English catalogue beside its own.
 */
export const inEnglish = ({ code }: Message): string => code;
