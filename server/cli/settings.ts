import { isIPv6 } from "node:net";
import { z } from "zod";
import { StartUpError } from "@/bin/start-up-error.js";

const PORT_RULE = "must be a whole number from 1 to 65535";

const schema = z.object({
  PORT: z.coerce.number(PORT_RULE).int(PORT_RULE).min(1, PORT_RULE).max(65535, PORT_RULE).default(3000),
  HOST: z
    .union([z.ipv6(), z.hostname()], "must be an IP address or a host name, such as 0.0.0.0")
    .default("127.0.0.1"),
  ROOMWIRE_DATA: z.string().optional(),
  DATABASE_URL: z
    .url({ protocol: /^postgres(ql)?$/, error: "must look like postgres://user:password@host:5432/database" })
    .optional(),
  ROOMWIRE_URL: z
    .url({ protocol: /^https?$/, error: "must look like https://rooms.example.com" })
    .transform((text) => new URL(text))
    .refine((url) => url.href === `${url.origin}/`, "must have nothing after the host and port")
    .transform((url) => url.origin)
    .optional(),
  ROOMWIRE_PROXIES: z.coerce
    .number("must be the number of proxies in front of Roomwire")
    .int()
    .min(0)
    .max(10)
    .default(0),
  ROOMWIRE_SECRET: z.string().min(32, "must be at least 32 characters long").optional(),
  ROOMWIRE_SMTP_URL: z
    .url({ protocol: /^smtps?$/, error: "must look like smtp://user:password@host:587" })
    .optional(),
  ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS: z
    .enum(["true", "loopback", "false"], 'must be "true", "loopback" or "false"')
    .optional(),
});

export type Settings = z.infer<typeof schema>;

/** Messages never repeat a value, which may hold a password. */
export function readSettings(env: Record<string, string | undefined>): Settings {
  // `PORT= npm start`, and a blank line in a compose file, mean "not set".
  const result = schema.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (result.success) return result.data;
  throw new StartUpError(
    result.error.issues.map((issue) => `${issue.path[0]?.toString()} ${issue.message}.`).join("\n"),
  );
}

/** Where this machine reaches its own web process. */
export function localUrl({ HOST, PORT }: Settings): string {
  const host = HOST === "0.0.0.0" || HOST === "::" ? "127.0.0.1" : HOST;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${PORT}`;
}
