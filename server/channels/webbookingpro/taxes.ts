import { createHash } from "node:crypto";
import { isEqual, uniq } from "es-toolkit";
import { z } from "zod";
import { TAX_BASES, type Tax } from "@/domain/catalog";
import { msg } from "@/domain/message";
import { formatMoney } from "@/domain/money";
import { statement } from "../contract/statement";
import type { Hotel } from "../contract/terms";
import { type Loss, untoldTaxes } from "../loss";
import type { WbpTerms } from "./account";

const sentTaxSchema = z.object({
  name: z.string(),
  percent: z.number().nullable(),
  amount: z.number().nullable(),
  basis: z.enum(TAX_BASES),
  included: z.boolean(),
});
type SentTax = z.output<typeof sentTaxSchema>;

const hasLimits = ({ season, maxNights, minAge }: Tax) => Boolean(season ?? maxNights ?? minAge);

/** The document shows no way to state a limit, and without it a tax would be charged to those who owe none. */
export function sendableTaxes({ taxes }: Hotel): SentTax[] {
  return taxes.filter((tax) => !hasLimits(tax)).map((tax) => sentTaxSchema.parse(tax));
}

// Inference: the document's one example is an included percent. The other words are myallocator's.
const CHARGED: Record<Tax["basis"], { applies_per: string; is_per_night: boolean }> = {
  stay: { applies_per: "room", is_per_night: false },
  night: { applies_per: "room", is_per_night: true },
  guest: { applies_per: "guest", is_per_night: false },
  "guest-night": { applies_per: "guest", is_per_night: true },
  "adult-night": { applies_per: "adult", is_per_night: true },
};
const OF_THE_RATE = { applies_per: "booking", is_per_night: false, calculation_basis: "rate" };

export function writeTaxes(taxes: SentTax[], currency: string) {
  return taxes.map(({ name, percent, amount, basis, included }, index) => ({
    ...{ id: index + 1, name, code: name, description: name, category: "other_tax" },
    amount: percent ?? Number(formatMoney(amount ?? 0, currency)),
    ...(percent === null ? CHARGED[basis] : OF_THE_RATE),
    ...{ is_percent: percent !== null, is_inclusive: included, is_fee: false, is_refundable: false },
  }));
}

/** Taxes go with `CreateProperty` alone, so what matters is whether each is still as it was sent then. */
export function taxLosses({ hotel, learned }: WbpTerms): Loss[] {
  const sent = z.array(sentTaxSchema).catch([]).parse(learned.taxes);
  const sentOnTop = sent.filter(({ included }) => !included);
  const named = <T extends { name: string }>(taxes: T[], wanted?: string) =>
    taxes.filter(({ name }) => name === wanted);

  const onTop = untoldTaxes(hotel).map((loss): Loss => {
    const { tax: name = "" } = loss;
    const [ours, theirs] = [named(hotel.taxes, name), named(sent, name)];
    if (theirs.length === 0) return { ...loss, remedy: { text: msg("webbookingproLosses.enterTax") } };
    if (isEqual(ours, theirs)) {
      const remedy = { text: msg("webbookingproLosses.checkTax") };
      return { ...loss, text: statement("webbookingproLosses.taxSentOnce", { name }), remedy };
    }
    return {
      ...loss,
      // Each change has a code of its own, so that accepting one does not hide the next.
      code: `tax-changed:${createHash("sha256").update(JSON.stringify(ours)).digest("hex").slice(0, 16)}`,
      text: statement("webbookingproLosses.taxChanged", { name }),
      effects: ["cheaper", "dearer"],
      remedy: { text: msg("webbookingproLosses.changeTax") },
    };
  });

  const gone = uniq(sentOnTop.map(({ name }) => name))
    .filter((name) => !onTop.some(({ tax }) => tax === name))
    .map(
      (name): Loss => ({
        code: `tax-gone:${name}`,
        field: "set-up",
        text: statement("webbookingproLosses.taxGone", { name }),
        effects: ["dearer"],
        remedy: { text: msg("webbookingproLosses.removeTax") },
      }),
    );
  return [...onTop, ...gone];
}
