import { msg } from "@/domain/message";
import { nightsIn } from "@/domain/night";
import { ChannelFailure } from "../channel-failure";
import type { HttpReply } from "../contract/link";
import type { ChannelField, Update } from "../contract/values";
import type { RefusedCells, Verdict } from "../contract/verdict";
import { ERROR_CODE } from "../ota/errors";
import { cite, failureOf } from "../reply-failure";
import { xmlOf } from "../reply-xml";
import type { XmlElement } from "../xml/parse";
import { NAME } from "./account";
import { openReply, wordsOf } from "./call";

/** The cells that an error names, or null when it leaves open what became of any. */
function attribute(error: XmlElement, message: Update[]): RefusedCells[] | null {
  const [rooms = [], rates = [], dates = []] = ["room_ids", "rate_ids", "dates"].map((name) =>
    error.texts(`details/${name}`).flatMap((list) => list.split(/[\s,;]+/)),
  );
  if (rooms.length + rates.length + dates.length === 0) return null;
  const names = (list: string[], value: string | null) => list.length === 0 || list.includes(value ?? "");

  const cells: RefusedCells[] = [];
  for (const { channelRoom, channelRate, values, ...range } of message) {
    if (!names(rooms, channelRoom) || !names(rates, channelRate)) continue;
    const all = nightsIn(range);
    const nights = all.filter((night) => names(dates, night));
    if (nights.length === 0) continue;
    // Nothing says whether a range with one bad night is applied on its other nights.
    if (nights.length < all.length) return null;
    const fields = Object.keys(values) as ChannelField[];
    cells.push({ channelRoom, channelRate, nights, fields, reason: wordsOf(error) });
  }
  return cells.length > 0 ? cells : null;
}

/** This warning means that the child prices were not applied, and asks for them to be sent again later. */
function retryIfChildrenSkipped({ text }: HttpReply): void {
  if (text.includes("WARN_UNPROCESSED_ADDITIONAL_GUEST"))
    throw new ChannelFailure("retry", msg("bookingCom.childPricesSkipped"));
}

const OTA_PASSING = [ERROR_CODE.unavailable, ERROR_CODE.system];

/** Booking.com words an OTA error in `ShortText`, and does not say what became of the other entries. */
export function readOtaVerdict(reply: HttpReply, now: Date): Verdict {
  const root = xmlOf(reply);
  const said = (path: string) =>
    (root?.all(path) ?? []).map((notice) =>
      cite([notice.text("@ShortText"), notice.text() ?? notice.text("@Details")]),
    );
  const errors = said("Errors/Error");
  const reason = cite(errors);
  const isPassing = root?.texts("Errors/Error/@Code").some((code) => OTA_PASSING.includes(code));
  const namesEntry = root?.text("Errors/Error/@RecordID") !== undefined;
  if (isPassing || (reply.status >= 500 && !namesEntry) || [401, 403, 429].includes(reply.status))
    throw failureOf(reply, NAME, now, reason);
  if (errors.length > 0) return { kind: "refused", reason: reason || msg("call.noReason") };
  if (root?.name !== "OTA_HotelRateAmountNotifRS" || !(root.first("Success") ?? root.first("success")))
    throw failureOf(reply, NAME, now);
  retryIfChildrenSkipped(reply);
  const warnings = said("Warnings/Warning");
  return { kind: "applied", ...(warnings.length > 0 && { warnings }) };
}

/** Errors in a 200 mean that the other updates were applied; in a 400, that none was. */
export function readVerdict(reply: HttpReply, message: Update[], now: Date): Verdict {
  const { root, errors } = openReply(reply, now);
  retryIfChildrenSkipped(reply);
  const notices = [...root.all("warnings/warning"), ...root.all("warning")];
  // Only the first of two entries for one date was applied, so the engine sends them apart.
  const duplicate = notices.find((notice) => notice.text("@code") === "WARN_DUPLICATE_DATES");
  if (duplicate) return { kind: "refused", reason: wordsOf(duplicate) };
  const warnings = notices.map(wordsOf);
  const applied = { kind: "applied", ...(warnings.length > 0 && { warnings }) } as const;

  if (errors.length === 0) {
    if (root.name === "ok" || root.first("ok") || (root.name === "availability" && warnings.length > 0))
      return applied;
    throw failureOf(reply, NAME, now);
  }
  const named = errors.map((error) => attribute(error, message));
  const except = named.flatMap((cells) => cells ?? []);
  const namesAll = message.every((update) =>
    except.some(
      ({ channelRoom, channelRate, nights }) =>
        channelRoom === update.channelRoom &&
        channelRate === update.channelRate &&
        nights?.[0] === update.from,
    ),
  );
  if ((reply.status !== 200 && !(reply.status === 400 && namesAll)) || named.includes(null))
    return { kind: "refused", reason: cite(errors.map(wordsOf)) };
  return { ...applied, except };
}
