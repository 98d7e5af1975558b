import { useTranslations } from "use-intl";
import { MEAL_PLANS, type RatePlan } from "@/domain/catalog";
import { isBookingPage } from "@/domain/direct/page";
import { useProperty } from "../property";
import { useHealth } from "../status/health";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Checkbox, Select } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { DerivationFields, readPricing } from "./derivation-fields";
import { PlanGuestFields, readPlanGuests } from "./guest-limit-fields";
import { NameAndCode } from "./name-and-code";
import { columnsOfPlan } from "./party-columns";
import { PartyTable } from "./party-table";
import { readStayDiscounts, StayDiscountFields } from "./stay-discount-fields";
import { readTerms, TermsFields } from "./terms-fields";
import { useSetUpChange } from "./use-set-up-change";

export function RatePlanDialog({ plan, onClose }: { plan?: RatePlan; onClose(): void }) {
  const t = useTranslations();
  const { code: property, catalog, versions } = useProperty();
  const trpc = useTRPC();
  const hasPage = useHealth().data?.some(isBookingPage);
  const create = useSave(trpc.catalog.createRatePlan.mutationOptions());
  const { save: update, question } = useSetUpChange(useSave(trpc.catalog.updateRatePlan.mutationOptions()));
  const sold = catalog.roomRates
    .filter((rate) => rate.ratePlanId === plan?.id && !rate.retired)
    .map((rate) => rate.roomType);

  async function submit(form: FormValues, version?: string) {
    const values = {
      property,
      name: form.text("name"),
      roomTypes: form.all("roomType"),
      ...readPricing(form, catalog),
      stayDiscounts: readStayDiscounts(form),
      ...readPlanGuests(form),
      mealPlan: form.choice("mealPlan", MEAL_PLANS),
      ...readTerms(form),
    };
    if (!plan)
      await create({ ...values, code: form.text("code"), onBookingPage: form.flag("onBookingPage") });
    else if (!(await update({ ...values, ratePlan: plan.code, version }))) return;
    toast(t("ui.savedNamed", { name: values.name }));
    onClose();
  }

  return (
    <Dialog
      title={plan ? t("ui.editNamed", { name: plan.name }) : t("ratePlans.addRatePlan")}
      onClose={onClose}
    >
      <Form version={plan && versions.ratePlans[plan.id]} onSubmit={submit}>
        <NameAndCode existing={plan} />
        <DerivationFields plan={plan} />
        <Fieldset legend={t("ratePlans.soldWith")} help={plan && t("ratePlans.soldWithHelp")}>
          <div className="grid grid-cols-2 gap-2 sm:grid-cols-3">
            {catalog.roomTypes
              .filter((roomType) => !roomType.retired || sold.includes(roomType))
              .map((roomType) => (
                <Checkbox
                  key={roomType.id}
                  name="roomType"
                  value={roomType.code}
                  label={
                    roomType.retired ? t("ratePlans.retiredRoomType", { name: roomType.name }) : roomType.name
                  }
                  defaultChecked={!plan || sold.includes(roomType)}
                />
              ))}
          </div>
        </Fieldset>
        {!plan && hasPage && <Checkbox name="onBookingPage" label={t("ownPage.sellNewPlan")} />}
        <PartyTable
          read={(form) =>
            columnsOfPlan(
              catalog,
              plan,
              { ...readPricing(form, catalog), ...readPlanGuests(form) },
              form.all("roomType"),
            )
          }
        />
        <StayDiscountFields plan={plan} />
        <Select
          name="mealPlan"
          label={t("ratePlans.meals")}
          options={MEAL_PLANS.map((value) => ({ value, label: t(`desk.meals-${value}`) }))}
          defaultValue={plan?.mealPlan}
        />
        <TermsFields plan={plan} />
        <PlanGuestFields plan={plan} />
        <DialogSubmit>{t("ratePlans.saveRatePlan")}</DialogSubmit>
      </Form>
      {question}
    </Dialog>
  );
}
