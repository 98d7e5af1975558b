import { createHash } from "node:crypto";
import type { Credentials } from "./account";

export type Signed = string | number | boolean | null | Signed[] | { [name: string]: Signed };

export function signatureText(value: Signed): string {
  // The document's script has no case for a null. A client in use spells it as Python does.
  if (value === null) return "None";
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) {
    const items = value.map(signatureText).join(";");
    // Only a list of two or more has brackets.
    return value.length > 1 ? `[${items}]` : items;
  }
  return Object.entries(value)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, member]) => `${name}=${signatureText(member)}`)
    .join(";");
}

/** `parameters` is a GET's query, or else the body. */
export function sign(parameters: Record<string, Signed>, { token, privateToken }: Credentials): string {
  return createHash("md5")
    .update(signatureText({ ...parameters, token, private: privateToken }))
    .digest("hex");
}
