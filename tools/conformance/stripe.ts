import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { createHttp } from "@/server/channels/http";
import { startSandbox } from "@/server/sandbox/start-sandbox";
import type { StripeLink } from "@/server/stripe/call-stripe";
import { createRefund, listRefunds } from "@/server/stripe/refunds";
import { createSession, endSession, getSession } from "@/server/stripe/sessions";
import type { Check } from "./check";

type Sample = { name: string; schema: string; value: unknown };

/** OpenAPI 3.0 marks with `nullable` what JSON Schema says with a choice. */
function withNulls(_: string, part: unknown): unknown {
  if (typeof part !== "object" || part === null || !("nullable" in part)) return part;
  const { nullable, ...schema } = part;
  return nullable ? { anyOf: [schema, { type: "null" }] } : schema;
}

/** Every kind of reply and event that the stand-in gives to Roomwire's own calls. */
async function sampleStandIn(): Promise<Sample[]> {
  const sandbox = await startSandbox();
  const secretKey = "sk_test_conformance";
  const account = sandbox.stripe.account(secretKey);
  account.webhook = { url: sandbox.url, secret: "whsec_conformance", held: true };
  const samples: Sample[] = [];
  const http = createHttp({ privateEndpoints: "loopback", timeoutMs: 20_000, onExchange() {} });
  const link: StripeLink = {
    accounts: [{ secretKey, endpoint: sandbox.stripe.root }],
    async http(request) {
      const reply = await http(request);
      const { object, data } = JSON.parse(reply.text);
      const name = `${request.purpose} (${reply.status})`;
      if (object === "list")
        samples.push(...data.map((value: unknown) => ({ name, schema: "refund", value })));
      else
        samples.push({
          name,
          schema: reply.status === 200 ? object : "error",
          value: JSON.parse(reply.text),
        });
      return reply;
    },
  };
  const open = (orderId: string) =>
    createSession(link, {
      ...{
        orderId,
        connectionId: "page",
        amount: 12050,
        currency: "EUR",
        title: "Stay",
        description: "A night",
      },
      ...{ email: "guest@example.test", returnUrl: sandbox.url, expiresAt: account.seconds + 3600 },
    });
  try {
    await endSession(link, (await open("unpaid")).id);
    const { id } = await open("paid");
    account.pay(id);
    const paid = await endSession(link, id);
    if (paid.state !== "paid") throw new Error("The stand-in took no payment.");
    for (const status of ["failed", "pending", "succeeded"] as const) {
      account.refundsAre = status;
      await createRefund(link, paid, { id: status, amount: 1000 });
    }
    await listRefunds(link, paid.paymentIntent);
    await getSession(link, "cs_test_none").catch(() => {});
  } finally {
    await sandbox.close();
  }
  return samples.concat(
    account.events.flatMap((event) => [
      { name: event.type, schema: "event", value: event },
      {
        name: `the object of ${event.type}`,
        schema: Reflect.get(event.data.object, "object"),
        value: event.data.object,
      },
    ]),
  );
}

export async function checkStripe(folder: string): Promise<Check[]> {
  const file = join(folder, "schemas", "stripe", "checkout-refund-event.openapi.json");
  if (!existsSync(file)) return [{ name: "stripe", problem: `${file} is missing.` }];
  const { components } = JSON.parse(readFileSync(file, "utf8"), withNulls);
  const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema({ components }, "stripe");
  const problemOf = ({ schema, value }: Omit<Sample, "name">) =>
    ajv.validate(`stripe#/components/schemas/${schema}`, value) ? null : ajv.errorsText();
  return (await sampleStandIn()).map((sample) => {
    // Shows that validation can fail: a schema that took this would take anything.
    const takesAnything = problemOf({ ...sample, value: {} }) === null;
    return {
      name: `stripe: ${sample.name}`,
      problem: takesAnything ? `${sample.schema} accepts an empty object.` : problemOf(sample),
    };
  });
}
