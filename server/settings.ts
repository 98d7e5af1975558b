import { z } from "zod";

const secret = z.string().min(32, "must be at least 32 characters long").optional();
const whole = (min: number, max: number) => {
  const rule = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number(rule).int(rule).min(min, rule).max(max, rule);
};

/** The settings that a running process reads. The launcher checks them too, before it starts anything. */
export const runtimeSettings = z
  .object({
    ROOMWIRE_PREVIOUS_SECRET: secret,
    ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS: z
      .enum(["true", "loopback", "false"], 'must be "true", "loopback" or "false"')
      .optional(),
    ROOMWIRE_BOOKING_URL: z
      .url({ protocol: /^https?$/, error: "must look like https://book.example.com" })
      .optional(),
    ROOMWIRE_SMTP_URL: z
      .url({ protocol: /^smtps?$/, error: "must look like smtp://user:password@host:587" })
      .optional(),
    ROOMWIRE_MAIL_FROM: z
      .string()
      .regex(/^[^\r\n]*@[^\r\n]*$/, "must be an e-mail address")
      .optional(),
    ROOMWIRE_OIDC_ISSUER: z
      .url({ protocol: /^https?$/, error: "must look like https://id.example.com" })
      .optional(),
    ROOMWIRE_OIDC_CLIENT_ID: z.string().optional(),
    ROOMWIRE_OIDC_CLIENT_SECRET: z.string().optional(),
    ROOMWIRE_METRICS_TOKEN: z.string().min(16, "must be at least 16 characters long").optional(),
    ROOMWIRE_REQUESTS_PER_SECOND: whole(1, 1_000_000).default(500),
    ROOMWIRE_MESSAGE_LOG_DAYS: whole(1, 3650).default(30),
    ROOMWIRE_CHANGE_LOG_DAYS: whole(1, 36_500).optional(),
    ROOMWIRE_PROXIES: whole(0, 10).default(0),
    ROOMWIRE_LOG_LEVEL: z
      .enum(["debug", "info", "warn", "error", "silent"], "must be debug, info, warn, error or silent")
      .default("warn"),
  })
  .refine(
    (given) =>
      new Set([
        !given.ROOMWIRE_OIDC_ISSUER,
        !given.ROOMWIRE_OIDC_CLIENT_ID,
        !given.ROOMWIRE_OIDC_CLIENT_SECRET,
      ]).size === 1,
    {
      path: ["ROOMWIRE_OIDC_ISSUER"],
      error: "must be set together with ROOMWIRE_OIDC_CLIENT_ID and ROOMWIRE_OIDC_CLIENT_SECRET",
    },
  );

/** `PORT= npm start`, and a blank line in a compose file, mean "not set". Messages never repeat a value, which may hold a password. */
export function parseSettings<T>(
  schema: z.ZodType<T>,
  env: Record<string, string | undefined>,
  fail: (message: string) => Error,
): T {
  const result = schema.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (result.success) return result.data;
  throw fail(result.error.issues.map((issue) => `${issue.path[0]?.toString()} ${issue.message}.`).join("\n"));
}
