import { msg } from "@/domain/message";
import { addDays, daysBetween, isNight, type Night } from "@/domain/night";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { checkStayDates, MAX_PARTY, readChildAges, type StayInput } from "@/domain/reservations/stay-input";
import type { Shopper } from "@/domain/selling/promotion";
import type { StayRequest } from "@/domain/selling/quote";
import { readAmount } from "@/domain/typed/amount";
import { readWhole } from "@/domain/typed/number";
import { browserNotation } from "../../format";

/** Dates and guests as they are being typed. */
export type RequestDraft = Record<Exclude<keyof StayRequest, keyof Shopper>, string>;

export interface StayDraft extends RequestDraft {
  key: number;
  /** The room type's code, a slash, and the rate plan's. Codes hold no slashes. */
  roomRate: string;
  nightlyPrice: string;
}

export function tonight(today: Night, adults = 2): StayRequest {
  return { checkIn: today, checkOut: addDays(today, 1), adults, childAges: [] };
}

export function requestDraftOf({ checkIn, checkOut, adults, childAges }: StayRequest): RequestDraft {
  return { checkIn, checkOut, adults: String(adults), childAges: childAges.join(", ") };
}

export type Codes = { roomType: string | null; ratePlan: string | null };

export const roomRateValue = ({ roomType, ratePlan }: Codes) => `${roomType ?? ""}/${ratePlan ?? ""}`;

export function stayDraftOf(stay: StayRequest & Codes, key: number): StayDraft {
  return { ...requestDraftOf(stay), key, roomRate: roomRateValue(stay), nightlyPrice: "" };
}

/** Check-out moves along only when the new check-in would pass it. */
export function withCheckIn(draft: RequestDraft, checkIn: string): Partial<RequestDraft> {
  if (!isNight(checkIn) || checkIn < draft.checkOut) return { checkIn };
  const known = isNight(draft.checkIn) && isNight(draft.checkOut);
  return {
    checkIn,
    checkOut: addDays(checkIn, Math.max(1, known ? daysBetween(draft.checkIn, draft.checkOut) : 1)),
  };
}

export function readRequest(draft: RequestDraft): StayRequest {
  const { checkIn, checkOut } = draft;
  if (!isNight(checkIn)) throw new Refusal(faultAt("checkIn", msg("booking.chooseCheckIn")));
  if (!isNight(checkOut)) throw new Refusal(faultAt("checkOut", msg("booking.chooseCheckOut")));
  at("checkOut", () => checkStayDates(draft));
  const adults = at("adults", () => readWhole(draft.adults || 0));
  if (adults < 1 || adults > MAX_PARTY)
    throw new Refusal(faultAt("adults", msg("booking.adultsRange", { most: MAX_PARTY })));
  return { checkIn, checkOut, adults, childAges: at("childAges", () => readChildAges(draft.childAges)) };
}

export function readStays(drafts: StayDraft[], currency: string): StayInput[] {
  return drafts.map((draft, index) =>
    at(`stays[${index}]`, () => {
      const [roomType = "", ratePlan] = draft.roomRate.split("/");
      const typed = draft.nightlyPrice.trim();
      const { decimalSeparator } = browserNotation();
      const price = typed && {
        nightlyPrice: at("nightlyPrice", () => readAmount(typed, currency, decimalSeparator)),
      };
      return { roomType, ratePlan: ratePlan || null, ...readRequest(draft), ...price };
    }),
  );
}

/** What a draft says so far, or why it says nothing yet. */
export function attempt<T>(
  read: () => T,
): { value: T; refusal?: never } | { value?: never; refusal: Refusal } {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error };
    throw error;
  }
}
