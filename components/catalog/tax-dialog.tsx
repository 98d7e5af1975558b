import { useState } from "react";
import { TAX_BASES } from "@/domain/catalog";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import type { RouterInputs } from "@/server/routers/app-router";
import { typedAmount, typedNumber } from "../format";
import { useProperty } from "../property";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input, optionsOf, Select } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast } from "../ui/toast";
import { AmountInput } from "./number-inputs";
import { TAX_BASIS_LABELS } from "./wording";

export type TaxInput = RouterInputs["catalog"]["setTaxes"]["taxes"][number];

type Props = { index: number; onSave(tax: TaxInput): Promise<unknown>; onClose(): void };

const CHARGES = [
  { value: "percent", label: "A percent of the room price" },
  ...optionsOf(TAX_BASIS_LABELS).map(({ value, label }) => ({ value, label: `An amount ${label}` })),
];

export function TaxDialog({ index, onSave, onClose }: Props) {
  const { taxes, property } = useProperty().catalog;
  const [tax] = useState(taxes[index]);
  const [charge, setCharge] = useState<string>(tax?.amount == null ? "percent" : tax.basis);
  const path = `taxes[${index}]`;

  async function submit(form: FormValues) {
    const name = form.text(`${path}.name`);
    const percent = form.percent(`${path}.percent`);
    const amount = form.amount(`${path}.amount`, property.currency);
    if (percent !== null && !(percent > 0 && percent <= 100)) {
      throw new Refusal(faultAt(`${path}.percent`, msg("catalog.taxPercent")));
    }
    const basis = TAX_BASES.find((basis) => basis === charge);
    await onSave({ name, percent, amount, basis, included: form.flag("included") });
    toast(`${name} saved`);
    onClose();
  }

  return (
    <Dialog size="sm" title={tax ? `Edit ${tax.name}` : "Add a tax or fee"} onClose={onClose}>
      <Form onSubmit={submit}>
        <Input name={`${path}.name`} label="Name" required defaultValue={tax?.name} />
        <Select
          label="Charged as"
          options={CHARGES}
          value={charge}
          onChange={({ target }) => setCharge(target.value)}
        />
        {charge === "percent" ? (
          <Input
            name={`${path}.percent`}
            label="Percent"
            unit="%"
            inputMode="decimal"
            required
            defaultValue={typedNumber(tax?.percent)}
          />
        ) : (
          <AmountInput
            name={`${path}.amount`}
            label="Amount"
            required
            defaultValue={typedAmount(tax?.amount, property.currency)}
          />
        )}
        <Checkbox
          name="included"
          label="Already included in the calendar’s prices"
          defaultChecked={tax?.included}
        />
        <DialogSubmit>Save</DialogSubmit>
      </Form>
    </Dialog>
  );
}
