import { isNull, omitBy } from "es-toolkit";
import { z } from "zod";
import { textInput } from "@/domain/input";
import { asIssue, faultsOfIssues } from "@/domain/issues";
import { msg } from "@/domain/message";
import { at, faultAt, Refusal } from "@/domain/refusal";
import type { Connector } from "@/server/channels/connector";
import { checkEndpoint } from "@/server/channels/endpoint-guard";
import type { Runtime } from "@/server/runtime";

/** Some channels' codes are numbers, and programs send them as such. */
export const channelCodeInput = z.union([
  textInput(200)
    .min(1, asIssue(msg("connection.codeNeeded")))
    .regex(/^.*$/, asIssue(msg("connection.codeOneLine"))),
  z.int().transform(String),
]);

export const detailsInput = z.strictObject({
  hotelCode: channelCodeInput,
  endpoint: textInput(2000).nullish(),
  credentials: z.record(z.string(), z.unknown()),
  settings: z.record(z.string(), z.unknown()).optional(),
});

export function checkCode(connector: Connector, kind: "hotel" | "room" | "rate", code: string): void {
  const fault = connector.checkCode(kind, code);
  if (fault) throw new Refusal(fault);
}

export function parseGroup(name: string, schema: z.ZodType, value: unknown) {
  const parsed = z.object({ [name]: schema }).safeParse({ [name]: value });
  if (!parsed.success) throw new Refusal(faultsOfIssues(parsed.error));
  return parsed.data[name] as Record<string, unknown>;
}

/** Checks how to reach a channel against what its connector asks for, and encrypts the credentials. */
export function readDetails(runtime: Runtime, connector: Connector, input: z.output<typeof detailsInput>) {
  const { hotelCode } = input;
  const endpoint = input.endpoint || null;
  at("hotelCode", () => checkCode(connector, "hotel", hotelCode));
  if (endpoint) at("endpoint", () => checkEndpoint(endpoint, runtime.privateEndpoints));
  else if (connector.needsEndpoint)
    throw new Refusal(faultAt("endpoint", msg("connection.endpointNeeded", { connector: connector.name })));

  const credentials = parseGroup("credentials", connector.credentials.schema, input.credentials);
  // Leaving a setting out keeps what is saved, so null is the way back to its default.
  const settings = parseGroup("settings", connector.settings.schema, omitBy(input.settings ?? {}, isNull));
  const fault = connector.checkDetails?.(credentials, settings);
  if (fault) throw new Refusal(fault);
  return { hotelCode, endpoint, settings, credentials: runtime.cipher.encrypt(JSON.stringify(credentials)) };
}
