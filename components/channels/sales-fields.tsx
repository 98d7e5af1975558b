import { Plus, X } from "lucide-react";
import { useTranslations } from "use-intl";
import { AmountInput, RoundingSelect, WholeInput } from "@/components/number-inputs";
import { isBookingPage } from "@/domain/direct/page";
import { WEEKDAYS } from "@/domain/night";
import { parseMoney } from "@/domain/parse-money";
import { describeAdjustment } from "../describe-derivation";
import { formatRange, typedNumber, weekdayOptions } from "../format";
import type { Translate } from "../messages";
import { Button, IconButton } from "../ui/button";
import { readChoices } from "../ui/choices";
import { Checkbox, Input } from "../ui/field";
import { Fieldset } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { ChangedMeanwhile, useDraft } from "../ui/meanwhile";
import { WeekdayChoices } from "../weekday-choices";
import { type Connection, useConnection } from "./connection";
import { MarkupExample, readMarkup } from "./markup-example";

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
    markup: readMarkup(form, path, currency),
    rules: {
      cap: form.whole(`${path}rules.cap`),
      holdBack: form.whole(`${path}rules.holdBack`),
      closures,
      reservationsOnly: form.flag(`${path}rules.reservationsOnly`),
    },
  };
}

function describeClosure({ weekdays, ...range }: Closure, t: Translate): string {
  const days = weekdayOptions().filter(({ value }) => weekdays?.includes(value));
  const dates = formatRange(range);
  return days.length
    ? t("salesTerms.closedOnWeekdays", { dates, weekdays: days.map(({ label }) => label).join(", ") })
    : t("salesTerms.closedDates", { dates });
}

/** A phrase for each thing that is set. */
export function describeSalesTerms({ markup, rules }: SalesTerms, currency: string, t: Translate): string[] {
  if (rules.reservationsOnly) return [t("salesTerms.reservationsOnly")];
  const amount = markup.amount === null ? null : parseMoney(markup.amount, currency);
  return [
    // On a mapping, a zero replaces the channel's markup.
    describeAdjustment({ ...markup, amount }, currency, t) ||
      (markup.percent === 0 || amount === 0 ? t("salesTerms.noMarkup") : ""),
    rules.cap === null ? "" : t("salesTerms.cap", { count: rules.cap }),
    rules.holdBack ? t("salesTerms.heldBack", { count: rules.holdBack }) : "",
    ...rules.closures.map((closure) => describeClosure(closure, t)),
  ].filter(Boolean);
}

function ClosureFields({ path, initial }: { path: string; initial: Closure[] }) {
  const t = useTranslations();
  const [rows, setRows, isEdited] = useDraft<(Partial<Closure> & { key: string })[]>(
    // Keyed by content, so that a colleague's change to a row draws it afresh. Typing in one ends that.
    initial.map((row, index) => ({ ...row, key: JSON.stringify([row, index]) })),
  );
  return (
    <>
      <ChangedMeanwhile
        lines={initial.map((row) => describeClosure(row, t))}
        onDiscard={isEdited && (() => setRows(undefined))}
      />
      {rows.map(({ key, from, to, weekdays = [...WEEKDAYS] }, index) => {
        const own = `${path}rules.closures[${index}]`;
        return (
          <div key={key} className="flex flex-col gap-3 rounded-md border p-3" onChange={() => setRows(rows)}>
            <input type="hidden" name={`${path}closure`} />
            <div className="grid grid-cols-[1fr_1fr_auto] items-start gap-3">
              <Input
                type="date"
                name={`${own}.from`}
                label={t("salesTerms.closedFrom")}
                required
                defaultValue={from}
              />
              <Input type="date" name={`${own}.to`} label={t("salesTerms.to")} required defaultValue={to} />
              <IconButton
                icon={X}
                label={t("salesTerms.removeTheseDates")}
                className="mt-6"
                onClick={() => setRows(rows.toSpliced(index, 1))}
              />
            </div>
            <WeekdayChoices name={`${own}.weekdays`} legend={t("salesTerms.on")} initial={weekdays} />
          </div>
        );
      })}
      <Button
        icon={Plus}
        className="self-start"
        onClick={() => setRows([...rows, { key: `${rows.at(-1)?.key}+` }])}
      >
        {t("salesTerms.closeSomeDates")}
      </Button>
    </>
  );
}

type Props = { path: string; terms: SalesTerms | undefined; scope: "connection" | "mapping" };

export function SalesFields({ path, terms, scope }: Props) {
  const t = useTranslations();
  const { markup, rules } = terms ?? {};
  const { connection } = useConnection();
  const own = scope === "mapping";
  return (
    <>
      <Fieldset
        legend={t("salesTerms.markup")}
        help={t(own ? "salesTerms.mappingMarkupHelp" : "salesTerms.channelMarkupHelp")}
      >
        <div className="grid grid-cols-2 gap-3 sm:grid-cols-[1fr_1fr_2fr]">
          <Input
            name={`${path}markup.percent`}
            label={t("salesTerms.percent")}
            unit="%"
            defaultValue={typedNumber(markup?.percent)}
          />
          <AmountInput
            signed
            name={`${path}markup.amount`}
            label={t("salesTerms.amount")}
            defaultValue={typedNumber(markup?.amount)}
          />
          <RoundingSelect
            name={`${path}markup.rounding`}
            currency={connection.exchange?.currency}
            className="max-sm:col-span-2"
            defaultValue={markup?.rounding}
          />
        </div>
        <MarkupExample path={path} ofMapping={own} />
      </Fieldset>
      <Fieldset
        legend={t("salesTerms.availability")}
        help={own ? t("salesTerms.mappingLimitsHelp") : t("salesTerms.channelLimitsHelp")}
      >
        <div className="grid grid-cols-2 gap-3">
          <WholeInput
            name={`${path}rules.cap`}
            label={t("salesTerms.offerAtMost")}
            unit={t("salesTerms.roomsUnit")}
            defaultValue={typedNumber(rules?.cap)}
          />
          <WholeInput
            name={`${path}rules.holdBack`}
            label={t("salesTerms.holdBackLast")}
            unit={t("salesTerms.roomsUnit")}
            defaultValue={typedNumber(rules?.holdBack)}
          />
        </div>
        <ClosureFields path={path} initial={rules?.closures ?? []} />
      </Fieldset>
      {!isBookingPage(connection) && (
        <Checkbox
          name={`${path}rules.reservationsOnly`}
          label={t("salesTerms.reservationsOnly")}
          help={t("salesTerms.reservationsOnlyHelp")}
          defaultChecked={rules?.reservationsOnly}
        />
      )}
    </>
  );
}
