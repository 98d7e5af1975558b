import { createHmac } from "node:crypto";

export interface Webhook {
  url: string;
  secret: string;
  /** Events are only kept, for a test to deliver when, and as often as, it likes. */
  held?: boolean;
}

/** Gives the status of the answer, or null if none came. */
export function deliver({ url, secret }: Webhook, event: object, seconds: number): Promise<number | null> {
  const body = JSON.stringify(event);
  const signature = createHmac("sha256", secret).update(`${seconds}.${body}`).digest("hex");
  const headers = { "content-type": "application/json", "stripe-signature": `t=${seconds},v1=${signature}` };
  return fetch(url, { method: "POST", headers, body, signal: AbortSignal.timeout(20_000) }).then(
    async (response) => (await response.text().then(() => response)).status,
    () => null,
  );
}
