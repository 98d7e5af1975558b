import { z } from "zod";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import { requiredText } from "../credentials";

export const NAME = "apaleo";
/** The code under which apaleo knows a system that brings several channels. */
export const CHANNEL_CODE = "ChannelManager";

export const credentialsSchema = z.object({
  clientId: requiredText(msg("setting.clientIdNeeded")),
  clientSecret: requiredText(msg("setting.clientSecretNeeded")),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  {
    name: "clientId",
    label: "Client ID",
    help: "Of a custom app in apaleo with the scopes distribution:subscriptions.manage, distribution:reservations.manage, reservations.read and setup.read.",
  },
  { name: "clientSecret", label: "Client secret", secret: true },
];

const SECONDS = "Give a number of seconds from 1 to 3600.";

export const settingsSchema = z.object({
  pushSeconds: z.coerce.number(SECONDS).int(SECONDS).min(1, SECONDS).max(3600, SECONDS).default(30),
  source: z.string().trim().max(100).default(""),
});
export type Settings = z.infer<typeof settingsSchema>;

export const SOURCE_LABEL = "Source for other bookings";

export const settingsForm: FormField[] = [
  {
    name: "pushSeconds",
    label: "Seconds that an update from apaleo may take to arrive",
    help: "30 unless you say otherwise. A count that arrives this soon after a booking may not include it, so the booking is taken off again until the next.",
    optional: true,
  },
  {
    name: "source",
    label: SOURCE_LABEL,
    help: "A booking goes under its connection’s name if apaleo lists a source of that name. The rest go under this one, which is Other unless you say otherwise.",
    optional: true,
  },
];

export type ApaleoLink = Link<Credentials, Settings>;

export function checkCode(kind: "hotel" | "room" | "rate", code: string): string | null {
  const what = {
    hotel: "property, such as MUC",
    room: "unit group, such as MUC-DBL",
    rate: "rate plan, such as MUC-FLEX-DBL",
  };
  return /^[^\s,]+$/.test(code) ? null : `Give apaleo's ID of the ${what[kind]}.`;
}
