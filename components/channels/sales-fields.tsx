import { Plus, X } from "lucide-react";
import { useState } from "react";
import { ROUNDING_NAMES } from "@/domain/adjustment";
import { parseMoney } from "@/domain/money";
import { WEEKDAYS } from "@/domain/night";
import { AmountInput, RoundingSelect, WholeInput } from "../catalog/number-inputs";
import { describeAdjustment } from "../catalog/wording";
import { formatCount, formatRange, typedNumber, weekdayOptions } from "../format";
import { Button, IconButton } from "../ui/button";
import { Choices, readChoices } from "../ui/choices";
import { Checkbox, Input } from "../ui/field";
import { Fieldset } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { type Connection, useConnection } from "./connection";

/** What a connection and each of its mappings may set. */
type SalesTerms = Pick<Connection, "markup" | "rules">;
type Closure = SalesTerms["rules"]["closures"][number];

/** `path` leads each field's name in the call: "mappings[3]." or nothing. */
export function readSalesTerms(form: FormValues, path: string, currency: string) {
  const closures = form.all(`${path}closure`).map((_, index) => {
    const own = `${path}rules.closures[${index}]`;
    const chosen = readChoices(form, `${own}.weekdays`);
    const weekdays =
      chosen.length < WEEKDAYS.length ? WEEKDAYS.filter((day) => chosen.includes(day)) : undefined;
    return { from: form.text(`${own}.from`), to: form.text(`${own}.to`), weekdays };
  });
  return {
    markup: {
      percent: form.percent(`${path}markup.percent`),
      amount: form.amount(`${path}markup.amount`, currency),
      rounding: form.choice(`${path}markup.rounding`, ROUNDING_NAMES),
    },
    rules: {
      cap: form.whole(`${path}rules.cap`),
      holdBack: form.whole(`${path}rules.holdBack`),
      closures,
      reservationsOnly: form.flag(`${path}rules.reservationsOnly`),
    },
  };
}

function describeClosure({ weekdays, ...range }: Closure): string {
  const days = weekdayOptions().filter(({ value }) => weekdays?.includes(value));
  return `closed ${formatRange(range)}${days.length ? ` on ${days.map(({ label }) => label).join(", ")}` : ""}`;
}

/** A phrase for each thing that is set. */
export function describeSalesTerms({ markup, rules }: SalesTerms, currency: string): string[] {
  if (rules.reservationsOnly) return ["Reservations only"];
  const amount = markup.amount === null ? null : parseMoney(markup.amount, currency);
  return [
    // On a mapping, a zero replaces the channel's markup.
    describeAdjustment({ ...markup, amount }, currency) ||
      (markup.percent === 0 || amount === 0 ? "no markup" : ""),
    rules.cap === null ? "" : `at most ${formatCount(rules.cap, "room")}`,
    rules.holdBack ? `${formatCount(rules.holdBack, "room")} held back` : "",
    ...rules.closures.map(describeClosure),
  ].filter(Boolean);
}

function ClosureFields({ path, initial }: { path: string; initial: Closure[] }) {
  const [rows, setRows] = useState<(Partial<Closure> & { key: number })[]>(
    initial.map((row, key) => ({ ...row, key })),
  );
  return (
    <>
      {rows.map(({ key, from, to, weekdays = [...WEEKDAYS] }, index) => {
        const own = `${path}rules.closures[${index}]`;
        return (
          <div key={key} className="flex flex-col gap-3 rounded-md border p-3">
            <input type="hidden" name={`${path}closure`} />
            <div className="grid grid-cols-[1fr_1fr_auto] items-start gap-3">
              <Input type="date" name={`${own}.from`} label="Closed from" required defaultValue={from} />
              <Input type="date" name={`${own}.to`} label="To" required defaultValue={to} />
              <IconButton
                icon={X}
                label="Remove these dates"
                className="mt-6"
                onClick={() => setRows(rows.toSpliced(index, 1))}
              />
            </div>
            <Choices name={`${own}.weekdays`} legend="On" options={weekdayOptions()} initial={weekdays} />
          </div>
        );
      })}
      <Button
        icon={Plus}
        className="self-start"
        onClick={() => setRows([...rows, { key: (rows.at(-1)?.key ?? 0) + 1 }])}
      >
        Close some dates
      </Button>
    </>
  );
}

type Props = { path: string; terms: SalesTerms | undefined; scope: "connection" | "mapping" };

export function SalesFields({ path, terms, scope }: Props) {
  const { markup, rules } = terms ?? {};
  const { exchange } = useConnection().connection;
  const own = scope === "mapping";
  return (
    <>
      <Fieldset
        legend="Markup"
        help={`The percent, then the amount; a minus lowers prices. ${own ? "It replaces the channel’s own markup." : "A mapping can have its own instead."}`}
      >
        <div className="grid grid-cols-2 gap-3 sm:grid-cols-[1fr_1fr_2fr]">
          <Input
            name={`${path}markup.percent`}
            label="Percent"
            unit="%"
            defaultValue={typedNumber(markup?.percent)}
          />
          <AmountInput
            signed
            name={`${path}markup.amount`}
            label="Amount"
            defaultValue={typedNumber(markup?.amount)}
          />
          <RoundingSelect
            name={`${path}markup.rounding`}
            currency={exchange?.currency}
            className="max-sm:col-span-2"
            defaultValue={markup?.rounding}
          />
        </div>
      </Fieldset>
      <Fieldset
        legend="Availability"
        help={
          own
            ? "A room has one count for all its rates, so the strictest limit applies to them all."
            : "For each room type."
        }
      >
        <div className="grid grid-cols-2 gap-3">
          <WholeInput
            name={`${path}rules.cap`}
            label="Offer at most"
            unit="rooms"
            defaultValue={typedNumber(rules?.cap)}
          />
          <WholeInput
            name={`${path}rules.holdBack`}
            label="Hold back the last"
            unit="rooms"
            defaultValue={typedNumber(rules?.holdBack)}
          />
        </div>
        <ClosureFields path={path} initial={rules?.closures ?? []} />
      </Fieldset>
      <Checkbox
        name={`${path}rules.reservationsOnly`}
        label="Reservations only"
        help="Bookings come in and nothing is sent, so the channel goes on selling whatever it has."
        defaultChecked={rules?.reservationsOnly}
      />
    </>
  );
}
