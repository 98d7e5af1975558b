import { SlidersHorizontal } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { isBookingPage } from "@/domain/direct/page";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { readRate } from "@/domain/typed/number";
import { browserNotation, typedNumber } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Input } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Section } from "../ui/page";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { useConnection } from "./connection";
import { describeSalesTerms, readSalesTerms, SalesFields } from "./sales-fields";

function TermsDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations();
  const { currency } = useProperty().catalog.property;
  const { connection, target } = useConnection();
  const update = useSave(useTRPC().connections.update.mutationOptions());
  const { name, exchange } = connection;

  async function submit(form: FormValues, version?: string) {
    const other = form.text("exchange.currency");
    const rate = form.read("exchange.rate", (typed) => readRate(typed, browserNotation().decimalSeparator));
    if (rate !== null && !other)
      throw new Refusal(faultAt("exchange.currency", msg("connection.exchangeCurrencyNeeded")));
    const exchange = other ? { currency: other, rate: form.needed("exchange.rate", rate) } : null;
    await update({ ...target, version, ...readSalesTerms(form, "", currency), exchange });
    toast(t("salesTerms.saved"));
    onClose();
  }

  return (
    <Dialog title={t("salesTerms.dialogTitle", { name })} onClose={onClose}>
      <Form version={connection.version} onSubmit={submit}>
        <SalesFields path="" terms={connection} scope="connection" />
        <Fieldset legend={t("salesTerms.currency")} help={t("salesTerms.currencyHelp", { currency })}>
          <div className="grid grid-cols-2 gap-3">
            <Input
              name="exchange.currency"
              label={t("salesTerms.channelCurrency")}
              placeholder={currency}
              maxLength={3}
              defaultValue={exchange?.currency}
            />
            <Input
              name="exchange.rate"
              label={t("salesTerms.exchangeRate", { currency })}
              inputMode="decimal"
              defaultValue={typedNumber(exchange?.rate)}
            />
          </div>
        </Fieldset>
        <DialogSubmit>{t("salesTerms.save")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}

export function ConnectionTerms() {
  const t = useTranslations();
  const { catalog, can } = useProperty();
  const { currency } = catalog.property;
  const { connection } = useConnection();
  const { exchange } = connection;
  const [editing, setEditing] = useState(false);
  const phrases = [
    ...(exchange ? [`1 ${currency} = ${typedNumber(exchange.rate)} ${exchange.currency}`] : []),
    ...describeSalesTerms(connection, currency, t),
  ];
  return (
    <Section
      title={t("salesTerms.pricesAndRules")}
      description={
        phrases.join(" · ") ||
        (connection.takesUpdates || isBookingPage(connection)
          ? t("salesTerms.asCalendar")
          : t("salesTerms.noneSet"))
      }
      actions={
        can("administer") && (
          <Button icon={SlidersHorizontal} onClick={() => setEditing(true)}>
            {t("salesTerms.edit")}
          </Button>
        )
      }
    >
      {editing && <TermsDialog onClose={() => setEditing(false)} />}
    </Section>
  );
}
