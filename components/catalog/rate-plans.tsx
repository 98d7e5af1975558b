"use client";

import { Plus, Tags, Text } from "lucide-react";
import { useTranslations } from "use-intl";
import { type RatePlan, withId } from "@/domain/catalog";
import { describeTerms } from "@/domain/selling/terms-of-stay";
import { PlanDescriptionDialog } from "../content/plan-description";
import { describeDerivation } from "../describe-derivation";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { Section } from "../ui/page";
import { EmptyState } from "../ui/states";
import { ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { useEditing } from "../use-editing";
import { useSave } from "../use-save";
import { EditOrRetireTd, NameTd } from "./catalog-row";
import { RatePlanDialog } from "./rate-plan-dialog";
import { describeGuestLimits, describeTier } from "./wording";

export function RatePlans() {
  const t = useTranslations();
  const { code: property, catalog, can } = useProperty();
  const update = useSave(useTRPC().catalog.updateRatePlan.mutationOptions());
  const editing = useEditing(catalog.ratePlans, ({ id }) => id);
  const describing = useEditing(catalog.ratePlans, ({ id }) => id);
  const say = useSay();
  const editable = can("edit-rates");
  const roomTypes = catalog.roomTypes.filter(({ retired }) => !retired);

  function pricesOf(plan: RatePlan) {
    const parent = withId(catalog.ratePlans, plan.parentId);
    if (parent) return describeDerivation(parent.name, plan, catalog.property.currency, t);
    return t(plan.perPerson ? "ratePlans.itsOwnPerPerson" : "ratePlans.itsOwn");
  }

  function soldWith(plan: RatePlan) {
    const rates = catalog.roomRates.filter((rate) => rate.live && rate.ratePlan === plan);
    if (rates.length > 1 && rates.length === roomTypes.length) return t("ratePlans.allRoomTypes");
    return rates.map(({ roomType }) => roomType.name).join(", ");
  }

  return (
    <Section
      title={t("ratePlans.ratePlans")}
      description={t("ratePlans.description")}
      actions={
        editable && (
          <Button
            variant="primary"
            icon={Plus}
            disabled={roomTypes.length === 0}
            onClick={() => editing.open()}
          >
            {t("ratePlans.add")}
          </Button>
        )
      }
    >
      {catalog.ratePlans.length === 0 ? (
        <EmptyState icon={Tags} title={t("ratePlans.empty")}>
          {roomTypes.length === 0 ? t("ratePlans.needsRoomType") : t("ratePlans.emptyHelp")}
        </EmptyState>
      ) : (
        <Table
          label={t("ratePlans.ratePlans")}
          head={
            <>
              <Th>{t("ratePlans.ratePlan")}</Th>
              <Th>{t("ratePlans.prices")}</Th>
              <Th className="max-md:hidden">{t("ratePlans.terms")}</Th>
              <Th className="max-md:hidden">{t("ratePlans.soldWith")}</Th>
              {editable && <ActionsTh />}
            </>
          }
        >
          {catalog.ratePlans.map((plan) => (
            <tr key={plan.id}>
              <NameTd thing={plan} />
              <Td>
                {pricesOf(plan)}
                {plan.parentId !== null && (
                  <Note>
                    {plan.inheritsRestrictions
                      ? t("ratePlans.inheritsRestrictions")
                      : t("ratePlans.ownRestrictions")}
                  </Note>
                )}
                <Note>{plan.stayDiscounts.map((tier) => describeTier(tier, t)).join(" · ")}</Note>
                <Note>{describeGuestLimits(plan, t)}</Note>
              </Td>
              <Td className="max-w-72 max-md:hidden">
                {t(`desk.meals-${plan.mealPlan}`)}
                <span className="line-clamp-2 text-muted text-xs">
                  {say(describeTerms(plan) ?? plan.cancellationTerms)}
                </span>
              </Td>
              <Td className="max-w-64 text-muted max-md:hidden">{soldWith(plan)}</Td>
              {editable && (
                <EditOrRetireTd
                  thing={plan}
                  onEdit={() => editing.open(plan)}
                  setRetired={(retired) => update({ property, ratePlan: plan.code, retired })}
                >
                  <IconButton
                    icon={Text}
                    label={t("describing.planDescription", { name: plan.name })}
                    onClick={() => describing.open(plan)}
                  />
                </EditOrRetireTd>
              )}
            </tr>
          ))}
        </Table>
      )}
      {editing.isOpen && <RatePlanDialog plan={editing.entry} onClose={editing.close} />}
      {describing.entry && <PlanDescriptionDialog plan={describing.entry} onClose={describing.close} />}
    </Section>
  );
}
