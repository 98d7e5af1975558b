import { isIPv6 } from "node:net";
import { z } from "zod";
import { StartUpError } from "@/bin/start-up-error.js";
import { parseSettings, runtimeSettings } from "@/server/settings";
import { databaseUrlInput } from "./database-url";

const PORT_RULE = "must be a whole number from 1 to 65535";

const schema = runtimeSettings.safeExtend({
  PORT: z.coerce.number(PORT_RULE).int(PORT_RULE).min(1, PORT_RULE).max(65535, PORT_RULE).default(3000),
  HOST: z
    .union([z.ipv6(), z.hostname()], "must be an IP address or a host name, such as 0.0.0.0")
    .default("127.0.0.1"),
  ROOMWIRE_DATA: z.string().optional(),
  DATABASE_URL: databaseUrlInput.optional(),
  ROOMWIRE_URL: z
    .url({ protocol: /^https?$/, error: "must look like https://rooms.example.com" })
    .transform((text) => new URL(text))
    .refine((url) => url.href === `${url.origin}/`, "must have nothing after the host and port")
    .transform((url) => url.origin)
    .optional(),
  ROOMWIRE_SECRET: z.string().min(32, "must be at least 32 characters long").optional(),
});

export type Settings = z.infer<typeof schema>;

export function readSettings(env: Record<string, string | undefined>): Settings {
  return parseSettings(schema, env, (message) => new StartUpError(message));
}

/** Where this machine reaches its own web process. */
export function localUrl({ HOST, PORT }: Settings): string {
  const host = HOST === "0.0.0.0" || HOST === "::" ? "127.0.0.1" : HOST;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${PORT}`;
}
