import { useEffect, useRef, useState } from "react";
import { useTranslations } from "use-intl";
import { type Adjustment, adjust, convert, ROUNDING_NAMES } from "@/domain/adjustment";
import { parseMoney } from "@/domain/parse-money";
import { Refusal } from "@/domain/refusal";
import { describeAdjustment } from "../catalog/wording";
import { formatPrice } from "../format";
import { useProperty } from "../property";
import { type FormValues, formValues } from "../ui/form-values";
import { type Connection, useConnection } from "./connection";

/** In minor units, so that it is a likely price in yen as well as in euros. */
const EXAMPLE = 10_000;

export function readMarkup(form: FormValues, path: string, currency: string) {
  return {
    percent: form.percent(`${path}markup.percent`),
    amount: form.amount(`${path}markup.amount`, currency),
    rounding: form.choice(`${path}markup.rounding`, ROUNDING_NAMES),
  };
}

/** Null for a markup in which nothing is set. */
function adjustmentOf(
  { percent, amount, rounding }: Connection["markup"],
  currency: string,
): Adjustment | null {
  if (percent === null && amount === null && rounding === "none") return null;
  return { percent, amount: amount === null ? null : parseMoney(amount, currency), rounding };
}

/** What the markup that is being typed makes of a price. A mapping's own takes the place of the channel's. */
export function MarkupExample({ path, ofMapping }: { path: string; ofMapping: boolean }) {
  const t = useTranslations();
  const { currency } = useProperty().catalog.property;
  const { name, markup, exchange } = useConnection().connection;
  const output = useRef<HTMLOutputElement>(null);
  /** Undefined while a field cannot be read. */
  const [typed, setTyped] = useState<Adjustment | null>();

  useEffect(() => {
    const form = output.current?.form;
    if (!form) return;
    const read = () => {
      try {
        setTyped(adjustmentOf(readMarkup(formValues(form), path, currency), currency));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        setTyped(undefined);
      }
    };
    read();
    form.addEventListener("input", read);
    return () => form.removeEventListener("input", read);
  }, [path, currency]);

  function describe(own: Adjustment | null): string {
    const inherited = ofMapping ? adjustmentOf(markup, currency) : null;
    const applied = own ?? inherited ?? {};
    const theirs = exchange?.currency ?? currency;
    const exchanged = (amount: number) =>
      exchange ? convert(amount, exchange.rate, currency, theirs) : amount;
    const price = adjust(
      exchanged(EXAMPLE),
      { ...applied, amount: applied.amount && exchanged(applied.amount) },
      theirs,
    );
    const about = { name, yours: formatPrice(EXAMPLE, currency) };
    if (price <= 0) return t("salesTerms.exampleClosed", about);
    const sells = { ...about, price: formatPrice(price, theirs) };
    return own && inherited
      ? t("salesTerms.exampleReplacing", { ...sells, markup: describeAdjustment(inherited, currency, t) })
      : t("salesTerms.example", sells);
  }

  return (
    <output ref={output} className="block min-h-5 font-medium">
      {typed !== undefined && describe(typed)}
    </output>
  );
}
