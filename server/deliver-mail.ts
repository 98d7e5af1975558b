import { createTransport, type SendMailOptions } from "nodemailer";
import type { Runtime } from "./runtime";

const TIMEOUT_MS = 8000;

export async function deliverMail(
  { url, from }: NonNullable<Runtime["mail"]>,
  message: SendMailOptions,
): Promise<void> {
  const timeouts = { connectionTimeout: TIMEOUT_MS, greetingTimeout: TIMEOUT_MS, socketTimeout: TIMEOUT_MS };
  await createTransport(withOptions(url, timeouts)).sendMail({ from, ...message });
}

/** For a mail with a secret link, which is therefore not queued. Says whether it went. */
export async function tryMail({ mail, log }: Runtime, message: SendMailOptions): Promise<boolean> {
  if (!mail) return false;
  try {
    await deliverMail(mail, message);
    return true;
  } catch (err) {
    log.warn({ err }, "A mail could not be sent");
    return false;
  }
}

/** Given an address, nodemailer takes its options from the query alone. The operator's own win. */
function withOptions(address: string, options: Record<string, number>): string {
  const url = new URL(address);
  for (const [name, value] of Object.entries(options)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  return url.href;
}
