import { sumBy } from "es-toolkit";
import { type Message, msg, nightParam } from "@/domain/message";
import { formatMoney } from "@/domain/money";
import { addDays, daysBetween, isNight, type Night, todayIn } from "@/domain/night";
import {
  type Cancellation,
  type Deposit,
  MAX_FREE_UNTIL_DAYS,
  MAX_NIGHTS_CHARGED,
  type PlanTerms,
  termsOf,
} from "@/domain/plan-terms";
import { inEnglish } from "@/domain/render-message";
import type { Stay } from "@/domain/reservations/revision";
import { describeShare } from "@/domain/selling/terms-of-stay";
import { timeOfDayIn } from "@/domain/wall-clock";
import { distinct, readInstant } from "../reading";
import type { XmlElement } from "../xml/parse";
import { cut } from "../xml/write";
import { amountOf } from "./amounts";

// Terms decide no room, so what cannot be read never refuses a booking. What Roomwire's one deadline and one
// penalty cannot hold is kept as words, since a fee that is unknown is better than one that is wrong.

const PATH = "CancelPenalties/CancelPenalty";
const MAX_PENALTIES = 10;
const MAX_LENGTH = 2000;
const HOURS_IN: Record<string, number> = { hour: 1, day: 24, week: 168 };

interface Context {
  checkIn: Night;
  /** Null where a fixed amount may be for several rooms. */
  stay: Stay | null;
  currency: string;
  timezone: string;
}

/** Cancelling is free until that time of the day, or until its end. */
type Deadline = { day: Night; time?: string };

const numberAt = (element: XmlElement | undefined, path: string) => {
  const text = element?.text(path) ?? "";
  return /^\d{1,5}(?:\.\d+)?$/.test(text) ? Number(text) : undefined;
};

/** A time with no zone is the hotel's. */
function absoluteDeadline(text: string, timezone: string): Deadline | undefined {
  const instant = readInstant(text);
  if (!instant) return undefined;
  if (!text.includes(":") || text[10] === "+" || text[10] === "-") return { day: text.slice(0, 10) };
  const zone = /(?:Z|[+-]\d\d:?\d\d)$/.test(text) ? timezone : "UTC";
  const [day, time] = [todayIn(zone, instant), timeOfDayIn(zone, instant)];
  if (!isNight(day)) return undefined;
  return time === "00:00" ? { day: addDays(day, -1) } : time === "23:59" ? { day } : { day, time };
}

/** Inference: an offset counts from the day of arrival, whose hour is not stated, so only whole days can be read. */
function readDeadline(penalty: XmlElement, { checkIn, timezone }: Context): Deadline | "at-once" | undefined {
  const absolute = penalty.text("Deadline/@AbsoluteDeadline");
  if (absolute) return absoluteDeadline(absolute, timezone);
  const count = numberAt(penalty, "Deadline/@OffsetUnitMultiplier");
  const from = penalty.text("Deadline/@OffsetDropTime")?.toLowerCase() ?? "beforearrival";
  if (from === "afterbooking" || from === "afterconfirmation") return count === 0 ? "at-once" : undefined;
  const hours = HOURS_IN[penalty.text("Deadline/@OffsetTimeUnit")?.toLowerCase() ?? ""];
  const days = count === undefined || !hours ? Number.NaN : (count * hours) / 24;
  const fits = from === "beforearrival" && Number.isInteger(days) && days <= MAX_FREE_UNTIL_DAYS;
  return fits ? { day: addDays(checkIn, -days) } : undefined;
}

/** A fixed amount can be read where it is the price of the whole stay, or of its first nights. */
function readShare(stated: XmlElement | undefined, { stay, currency }: Context): Deposit | undefined {
  const [percent, nights] = [numberAt(stated, "@Percent"), numberAt(stated, "@NmbrOfNights")];
  if (stated?.text("@BasisType")?.toLowerCase() === "firstlast") return undefined;
  if (nights) {
    const fits = (percent || 100) === 100 && Number.isInteger(nights) && nights <= MAX_NIGHTS_CHARGED;
    return fits ? { nights } : undefined;
  }
  if (percent) return percent <= 100 ? { percent } : undefined;
  const amount = amountOf(stated, currency);
  if (!amount || !stay) return undefined;
  if (amount === stay.total) return { percent: 100 };
  const first = stay.nights.slice(0, MAX_NIGHTS_CHARGED);
  const last = first.findIndex(
    (_, index) => sumBy(first.slice(0, index + 1), ({ price }) => price) === amount,
  );
  return last < 0 ? undefined : { nights: last + 1 };
}

/** Some senders list the free period as a penalty of nothing. */
function isFree(penalty: XmlElement): boolean {
  const stated = ["@Percent", "@NmbrOfNights", "@Amount"].flatMap((name) =>
    penalty.texts(`AmountPercent/${name}`),
  );
  return stated.length > 0 && stated.every((text) => Number(text) === 0);
}

const isNonRefundable = (penalty: XmlElement) => /^(?:true|1)$/i.test(penalty.text("@NonRefundable") ?? "");

function readCancellation(penalty: XmlElement, context: Context): Cancellation | null {
  const share = readShare(penalty.first("AmountPercent"), context);
  const deadline = readDeadline(penalty, context);
  if (!share || !deadline) return null;
  const isWhole = "percent" in share && share.percent === 100;
  if (deadline === "at-once") return isWhole ? { refundable: false } : null;
  const freeUntilDays = daysBetween(deadline.day, context.checkIn);
  if (freeUntilDays < 0 || freeUntilDays > MAX_FREE_UNTIL_DAYS) return null;
  return {
    freeUntilDays,
    ...(deadline.time && { freeUntilTime: deadline.time }),
    ...("nights" in share ? { penaltyNights: share.nights } : !isWhole && { penaltyPercent: share.percent }),
  };
}

/** Undefined for a penalty that states no cost. */
function describePenalty(element: XmlElement, context: Context): Message | undefined {
  const { currency } = context;
  const stated = element.first("AmountPercent");
  const [share, amount] = [readShare(stated, context), amountOf(stated, currency)];
  if (!stated) return undefined;
  const fixed = amount ? `${formatMoney(amount, currency)} ${currency}` : msg("terms.aFee");
  const penalty = share ? describeShare(share) : fixed;
  const deadline = readDeadline(element, context);
  if (deadline === "at-once") return msg("terms.costs", { penalty });
  if (!deadline) return msg("terms.mayCost", { penalty });
  const { time } = deadline;
  const day = nightParam(deadline.day);
  const end = time ? msg("terms.timeOnDay", { time, day }) : msg("terms.endOfDay", { day });
  return msg("terms.costsAfter", { deadline: end, penalty });
}

function readTerms(
  penalties: XmlElement[],
  deposit: XmlElement | undefined,
  context: Context,
): PlanTerms | null {
  const charged = penalties.filter((penalty) => !isFree(penalty));
  const [only] = charged.length === 1 ? charged : [];
  const cancellation: Cancellation | null = penalties.some(isNonRefundable)
    ? { refundable: false }
    : only
      ? readCancellation(only, context)
      : null;
  const words = penalties.flatMap((penalty) => {
    const own = penalty.texts("PenaltyDescription/Text");
    const ours = own.length === 0 && !cancellation && !isFree(penalty) && describePenalty(penalty, context);
    return ours ? inEnglish(ours) : own;
  });
  if (!cancellation && words.length === 0) return null;
  const cancellationTerms = cut(distinct(words).join(" "), MAX_LENGTH) ?? "";
  return termsOf({ cancellation, deposit: readShare(deposit, context) ?? null, cancellationTerms });
}

/** Gives a RoomStay's stays the terms that it states, else those of its rate plan, else the whole booking's. */
export function withStatedTerms(
  stays: Stay[],
  roomStay: XmlElement,
  reservation: XmlElement,
  { currency, timezone }: Pick<Context, "currency" | "timezone">,
): Stay[] {
  const own = [roomStay.all(PATH), roomStay.all(`RatePlans/RatePlan/${PATH}`)].find((all) => all.length > 0);
  const penalties = (own ?? reservation.all(`ResGlobalInfo/${PATH}`)).slice(0, MAX_PENALTIES);
  if (penalties.length === 0) return stays;
  const isAlone = stays.length === 1 && (own || reservation.all("RoomStays/RoomStay").length === 1);
  const deposit = roomStay.first("DepositPayments/GuaranteePayment/AmountPercent");
  return stays.map((stay) => {
    const context = { checkIn: stay.checkIn, stay: isAlone ? stay : null, currency, timezone };
    const terms = readTerms(penalties, deposit, context);
    return terms ? { ...stay, terms } : stay;
  });
}
