import { ROUNDING_NAMES } from "@/domain/adjustment";
import { AmountInput, RoundingSelect } from "../catalog/number-inputs";
import { formatCount, typedNumber } from "../format";
import { useProperty } from "../property";
import { Dialog } from "../ui/dialog";
import { Input } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast } from "../ui/toast";
import { type Mapping, useMappings } from "./mapping";

/** `path` is the mapping's in the call, such as "mappings[3]". */
export function readMarkup(form: FormValues, path: string, currency: string) {
  return {
    percent: form.percent(`${path}.markup.percent`),
    amount: form.amount(`${path}.markup.amount`, currency),
    rounding: form.choice(`${path}.markup.rounding`, ROUNDING_NAMES),
  };
}

export function MarkupFields({ path, markup }: { path: string; markup: Mapping["markup"] | undefined }) {
  return (
    <Fieldset
      legend="Markup"
      help="Added to the calendar’s prices for this channel only: the percent, then the amount. A minus lowers them."
    >
      <div className="grid grid-cols-2 gap-3 sm:grid-cols-[1fr_1fr_2fr]">
        <Input
          name={`${path}.markup.percent`}
          label="Percent"
          unit="%"
          defaultValue={typedNumber(markup?.percent)}
        />
        <AmountInput
          signed
          name={`${path}.markup.amount`}
          label="Amount"
          defaultValue={typedNumber(markup?.amount)}
        />
        <RoundingSelect
          name={`${path}.markup.rounding`}
          className="max-sm:col-span-2"
          defaultValue={markup?.rounding}
        />
      </div>
    </Fieldset>
  );
}

export function MarkupDialog({ onClose }: { onClose(): void }) {
  const { currency } = useProperty().catalog.property;
  const { kept, replace } = useMappings();
  const path = "mappings[0]";

  async function submit(form: FormValues) {
    const markup = readMarkup(form, path, currency);
    await replace(kept.map((mapping) => ({ ...mapping, markup })));
    toast("Markup saved");
    onClose();
  }

  return (
    <Dialog
      title="One markup for all"
      description={`It replaces the markup of ${formatCount(kept.length, "mapping")}.`}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        <MarkupFields path={path} markup={kept[0]?.markup} />
        <DialogSubmit>Save markup</DialogSubmit>
      </Form>
    </Dialog>
  );
}
