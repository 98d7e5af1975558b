import { type Message, msg } from "@/domain/message";
import type { ForwardedBooking } from "../contract/deliveries";
import { cite } from "../reply-failure";
import { type ApaleoLink, SOURCE_LABEL } from "./account";
import { listOnce } from "./call";

const USUAL = "Other";

const lettersOf = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** apaleo refuses a source that is not on its list, or is spelt otherwise than there. */
export async function chooseSource(
  booking: ForwardedBooking,
  link: ApaleoLink,
): Promise<{ source: string } | { reason: Message }> {
  const fallback = link.settings.source || USUAL;
  const items = await listOnce(link, "sources", { purpose: "Sources", path: "/booking/v1/types/sources" });
  const listed = items?.flatMap((item) => item.text() ?? []) ?? [];
  if (listed.length === 0) return { source: fallback };
  const spelt = (name: string) => listed.find((one) => lettersOf(one) === lettersOf(name));
  const site = booking.details.source;
  const source = (site && spelt(site)) || (spelt(booking.source ?? "Direct") ?? spelt(fallback));
  if (source) return { source };
  return {
    reason: msg("apaleo.noSuchSource", {
      source: fallback,
      setting: SOURCE_LABEL,
      listed: cite([listed.join(", ")]),
    }),
  };
}
