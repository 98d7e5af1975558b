import { MAX_CHILD_AGE, type Tax } from "@/domain/catalog";
import { formatMoney } from "@/domain/money";
import { type Content, nest, tag } from "../xml/write";
import type { GoogleTerms } from "./account";

const BASES: Record<Tax["basis"], [basis: string, period: string]> = {
  stay: ["room", "stay"],
  night: ["room", "night"],
  guest: ["person", "stay"],
  "guest-night": ["person", "night"],
  "adult-night": ["person", "night"],
};

/** The included ones are in the prices already, and would reach the guest twice. */
export const extraTaxes = ({ hotel }: GoogleTerms) => hotel.taxes.filter(({ included }) => !included);

function charge({ percent, amount, basis }: Tax, currency: string): Content {
  const [per, period] = BASES[percent === null ? basis : "stay"];
  const how = [
    nest("Type", percent === null ? "amount" : "percent"),
    nest("Basis", per),
    nest("Period", period),
  ];
  if (percent !== null) return [how, nest("Amount", percent)];
  const written = formatMoney(amount ?? 0, currency);
  const adultsOnly = nest(
    "AgeBrackets",
    tag("AdultCharge", { amount: written }),
    nest("ChildAgeBrackets", tag("ChildAgeBracket", { max_age: MAX_CHILD_AGE, amount: 0 })),
  );
  return [how, nest("Currency", currency), basis === "adult-night" ? adultsOnly : nest("Amount", written)];
}

/** Roomwire does not tell taxes from fees, so a flat amount per room counts as a fee. The total is the same. */
export function taxesAndFees(terms: GoogleTerms): Content[] {
  const isFee = ({ percent, basis }: Tax) => percent === null && BASES[basis][0] === "room";
  const group = (plural: string, name: string, taxes: Tax[]) =>
    taxes.length > 0
      ? [
          nest(
            plural,
            taxes.map((tax) => nest(name, charge(tax, terms.currency))),
          ),
        ]
      : [];
  const all = extraTaxes(terms);
  return [
    ...group(
      "Taxes",
      "Tax",
      all.filter((tax) => !isFee(tax)),
    ),
    ...group("Fees", "Fee", all.filter(isFee)),
  ];
}
