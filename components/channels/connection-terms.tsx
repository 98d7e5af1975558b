import { SlidersHorizontal } from "lucide-react";
import { useState } from "react";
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
  const { currency } = useProperty().catalog.property;
  const { connection, target } = useConnection();
  const update = useSave(useTRPC().connections.update.mutationOptions());
  const { name, exchange } = connection;

  async function submit(form: FormValues) {
    const other = form.text("exchange.currency");
    const rate = form.read("exchange.rate", (typed) => readRate(typed, browserNotation().decimalSeparator));
    if (rate !== null && !other)
      throw new Refusal(faultAt("exchange.currency", msg("connection.exchangeCurrencyNeeded")));
    const exchange = other ? { currency: other, rate: form.needed("exchange.rate", rate) } : null;
    await update({ ...target, ...readSalesTerms(form, "", currency), exchange });
    toast("Prices and rules saved");
    onClose();
  }

  return (
    <Dialog title={`Prices and rules for ${name}`} onClose={onClose}>
      <Form onSubmit={submit}>
        <SalesFields path="" terms={connection} scope="connection" />
        <Fieldset
          legend="Currency"
          help={`Only if the channel does not sell in ${currency}. The rate is fixed until you change it.`}
        >
          <div className="grid grid-cols-2 gap-3">
            <Input
              name="exchange.currency"
              label="Channel’s currency"
              placeholder={currency}
              maxLength={3}
              defaultValue={exchange?.currency}
            />
            <Input
              name="exchange.rate"
              label={`1 ${currency} buys`}
              inputMode="decimal"
              defaultValue={typedNumber(exchange?.rate)}
            />
          </div>
        </Fieldset>
        <DialogSubmit>Save prices and rules</DialogSubmit>
      </Form>
    </Dialog>
  );
}

export function ConnectionTerms() {
  const { catalog, can } = useProperty();
  const { currency } = catalog.property;
  const { connection } = useConnection();
  const { exchange } = connection;
  const [editing, setEditing] = useState(false);
  const phrases = [
    ...(exchange ? [`1 ${currency} = ${typedNumber(exchange.rate)} ${exchange.currency}`] : []),
    ...describeSalesTerms(connection, currency),
  ];
  return (
    <Section
      title="Prices and rules"
      description={
        phrases.join(" · ") ||
        (connection.takesUpdates
          ? "It gets the calendar’s prices and every available room."
          : "None are set.")
      }
      actions={
        can("administer") && (
          <Button icon={SlidersHorizontal} onClick={() => setEditing(true)}>
            Set prices and rules
          </Button>
        )
      }
    >
      {editing && <TermsDialog onClose={() => setEditing(false)} />}
    </Section>
  );
}
