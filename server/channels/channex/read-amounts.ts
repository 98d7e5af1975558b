import { sumBy } from "es-toolkit";
import { type Minor, shareOf } from "@/domain/money";
import type { Charge, Revision, Stay } from "@/domain/reservations/revision";
import type { Json } from "../json";
import { readAmount } from "../reading";

/** The values of a site's "booking amount" setting under which its commission is already taken off. */
const NET_AMOUNTS = ["payout amount", "without commission"];

type Amounts = Pick<Revision, "stays" | "total" | "commission" | "taxes" | "extras">;

const sumOfCharges = (charges: Charge[]) => sumBy(charges, ({ amount }) => amount ?? 0);

/** Airbnb's own figures come as lines of the booking's notes. */
function noted(booking: Json, label: string, currency: string): Minor | null {
  return readAmount(new RegExp(`^${label}: *(\\S+)`, "m").exec(booking.text("notes") ?? "")?.[1], currency);
}

function isPayout(booking: Json, amount: Minor, currency: string): boolean {
  const type = booking.text("meta.amount_type") ?? booking.text("amount_type");
  return type
    ? NET_AMOUNTS.includes(type.toLowerCase())
    : noted(booking, "Listing Cancellation Payout", currency) === amount;
}

/** Shares a commission evenly between all the nights, so that they show what the guest paid. */
function withCommission(stays: Stay[], commission: Minor): Stay[] {
  const parts = sumBy(stays, ({ nights }) => nights.length || 1);
  let given = 0;
  const nextShare = () => shareOf(commission, parts, given++);
  return stays.map((stay) => {
    const nights = stay.nights.map(({ night, price }) => ({ night, price: price + nextShare() }));
    const added = nights.length
      ? sumBy(nights, ({ price }) => price) - sumBy(stay.nights, ({ price }) => price)
      : nextShare();
    return { ...stay, nights, total: stay.total === null ? null : stay.total + added };
  });
}

/**
 * What the guest pays, from the rooms that stand. `amount` may be the hotel's payout, and may or may
 * not hold the taxes on top of the rooms' prices. `isNet` is set where the commission cannot be added.
 */
export function readAmounts(
  booking: Json,
  rooms: Json[],
  stays: Stay[],
  currency: string,
): Amounts & { isNet: boolean } {
  const charges = (owners: Json[], list: string) =>
    owners
      .flatMap((owner) => owner.list(list))
      .map(
        (charge): Charge => ({
          name: charge.text("name") ?? charge.text("type") ?? "Charge",
          amount: readAmount(charge.text("total_price"), currency),
          included: list === "services" || charge.at("is_inclusive").value === true,
        }),
      );
  const extras = charges([booking, ...rooms], "services");
  const [taxes, withheld] = [charges(rooms, "taxes"), charges(rooms, "collected_taxes")];
  const amount = readAmount(booking.text("amount"), currency);
  const stated = readAmount(booking.text("ota_commission"), currency);
  if (amount === null)
    return { stays, total: null, commission: stated, taxes: [...taxes, ...withheld], extras, isNet: false };

  // The documents do not say which taxes on top are in the amount, so the figures decide.
  const onTop = (list: Charge[]) => sumOfCharges(list.filter(({ included }) => !included));
  const roomPrices = sumBy(stays, ({ nights, total }) => sumBy(nights, ({ price }) => price) || (total ?? 0));
  const surplus = amount - roomPrices - sumOfCharges(extras);
  const holdsBoth = surplus === onTop(taxes) + onTop(withheld);
  const holdsWithheld = holdsBoth || surplus === onTop(withheld);
  const holdsTaxes = holdsBoth || (!holdsWithheld && surplus === onTop(taxes));

  const payout = isPayout(booking, amount, currency);
  const commission = payout ? (noted(booking, "Listing Cancellation Host Fee", currency) ?? stated) : stated;
  const deducted = payout ? (commission ?? 0) : 0;
  return {
    stays: withCommission(stays, deducted),
    // The guest has paid a withheld tax to the site, so it must not look as if it were still due.
    total: amount + deducted + (holdsWithheld ? 0 : onTop(withheld)),
    commission,
    taxes: [
      ...taxes.map((tax) => ({ ...tax, included: tax.included || holdsTaxes })),
      ...withheld.map((tax) => ({ ...tax, included: true })),
    ],
    extras,
    isNet: payout && commission === null,
  };
}
