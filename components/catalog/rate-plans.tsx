"use client";

import { Plus, Tags } from "lucide-react";
import { useState } from "react";
import type { RatePlan } from "@/domain/catalog";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button } from "../ui/button";
import { Section } from "../ui/page";
import { EmptyState } from "../ui/states";
import { ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { useSave } from "../use-save";
import { EditOrRetireTd, NameTd } from "./catalog-row";
import { RatePlanDialog } from "./rate-plan-dialog";
import { describeDerivation, MEAL_PLAN_LABELS } from "./wording";

export function RatePlans() {
  const { code: property, catalog, can } = useProperty();
  const update = useSave(useTRPC().catalog.updateRatePlan.mutationOptions());
  const [editing, setEditing] = useState<{ plan?: RatePlan }>();
  const editable = can("edit-rates");
  const roomTypes = catalog.roomTypes.filter(({ retired }) => !retired);

  function soldWith(plan: RatePlan) {
    const rates = catalog.roomRates.filter((rate) => rate.live && rate.ratePlan === plan);
    if (rates.length > 1 && rates.length === roomTypes.length) return "All room types";
    return rates.map(({ roomType }) => roomType.name).join(", ");
  }

  return (
    <Section
      title="Rate plans"
      description="The terms on which rooms are sold. A derived plan follows another plan’s prices by itself."
      actions={
        editable && (
          <Button
            variant="primary"
            icon={Plus}
            disabled={roomTypes.length === 0}
            onClick={() => setEditing({})}
          >
            Add rate plan
          </Button>
        )
      }
    >
      {catalog.ratePlans.length === 0 ? (
        <EmptyState icon={Tags} title="No rate plans yet">
          {roomTypes.length === 0
            ? "Add a room type first: a rate plan needs something to sell."
            : "Start with the plan whose prices you set yourself, such as Flexible. Others can follow it."}
        </EmptyState>
      ) : (
        <Table
          label="Rate plans"
          head={
            <>
              <Th>Rate plan</Th>
              <Th>Prices</Th>
              <Th className="max-md:hidden">Terms</Th>
              <Th className="max-md:hidden">Sold with</Th>
              {editable && <ActionsTh />}
            </>
          }
        >
          {catalog.ratePlans.map((plan) => (
            <tr key={plan.id}>
              <NameTd thing={plan} />
              <Td>
                {describeDerivation(plan, catalog) ?? "Its own"}
                {plan.parentId !== null && (
                  <Note>{plan.inheritsRestrictions ? "Inherits restrictions" : "Own restrictions"}</Note>
                )}
              </Td>
              <Td className="max-w-72 max-md:hidden">
                {MEAL_PLAN_LABELS[plan.mealPlan]}
                <span className="line-clamp-2 text-muted text-xs">{plan.cancellationTerms}</span>
              </Td>
              <Td className="max-w-64 text-muted max-md:hidden">{soldWith(plan)}</Td>
              {editable && (
                <EditOrRetireTd
                  thing={plan}
                  onEdit={() => setEditing({ plan })}
                  setRetired={(retired) => update({ property, ratePlan: plan.code, retired })}
                />
              )}
            </tr>
          ))}
        </Table>
      )}
      {editing && <RatePlanDialog {...editing} onClose={() => setEditing(undefined)} />}
    </Section>
  );
}
