import { MEAL_PLANS, type RatePlan } from "@/domain/catalog";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Checkbox, optionsOf, Select, Textarea } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { DerivationFields, readDerivation } from "./derivation-fields";
import { NameAndCode } from "./name-and-code";
import { MEAL_PLAN_LABELS } from "./wording";

export function RatePlanDialog({ plan, onClose }: { plan?: RatePlan; onClose(): void }) {
  const { code: property, catalog } = useProperty();
  const trpc = useTRPC();
  const create = useSave(trpc.catalog.createRatePlan.mutationOptions());
  const update = useSave(trpc.catalog.updateRatePlan.mutationOptions());
  const sold = catalog.roomRates
    .filter((rate) => rate.ratePlanId === plan?.id && !rate.retired)
    .map((rate) => rate.roomType);

  async function submit(form: FormValues) {
    const values = {
      property,
      name: form.text("name"),
      roomTypes: form.all("roomType"),
      parent: readDerivation(form, catalog.property.currency),
      mealPlan: form.choice("mealPlan", MEAL_PLANS),
      cancellationTerms: form.text("cancellationTerms"),
    };
    await (plan
      ? update({ ...values, ratePlan: plan.code })
      : create({ ...values, code: form.text("code") }));
    toast(`${values.name} saved`);
    onClose();
  }

  return (
    <Dialog title={plan ? `Edit ${plan.name}` : "Add a rate plan"} onClose={onClose}>
      <Form onSubmit={submit}>
        <NameAndCode existing={plan} />
        <DerivationFields plan={plan} />
        <Fieldset
          legend="Sold with"
          help={plan && "A room type that you take out is closed on the channels for this plan."}
        >
          <div className="grid grid-cols-2 gap-2 sm:grid-cols-3">
            {catalog.roomTypes
              .filter((roomType) => !roomType.retired || sold.includes(roomType))
              .map((roomType) => (
                <Checkbox
                  key={roomType.id}
                  name="roomType"
                  value={roomType.code}
                  label={roomType.retired ? `${roomType.name} (retired)` : roomType.name}
                  defaultChecked={!plan || sold.includes(roomType)}
                />
              ))}
          </div>
        </Fieldset>
        <Select
          name="mealPlan"
          label="Meals"
          options={optionsOf(MEAL_PLAN_LABELS)}
          defaultValue={plan?.mealPlan}
        />
        <Textarea
          name="cancellationTerms"
          label="Cancellation terms"
          rows={2}
          defaultValue={plan?.cancellationTerms}
        />
        <DialogSubmit>Save rate plan</DialogSubmit>
      </Form>
    </Dialog>
  );
}
