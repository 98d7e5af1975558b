import { createHash } from "node:crypto";

function flatten(data: unknown): string {
  if (data === null) return "None";
  if (Array.isArray(data))
    return data.length <= 1 ? data.map(flatten).join("") : `[${data.map(flatten).join(";")}]`;
  if (typeof data !== "object") return String(data);
  const names = Object.keys(data).sort();
  return names.map((name) => [name, flatten(Reflect.get(data, name))].join("=")).join(";");
}

/** Every parameter that was sent counts, in the query or the body, but for the signature itself. */
export function isSigned(query: URLSearchParams, body: object, privateToken: string | undefined): boolean {
  const { sign, ...parameters } = Object.fromEntries(query);
  const text = flatten({ ...parameters, ...body, private: privateToken });
  return sign === createHash("md5").update(text).digest("hex");
}
