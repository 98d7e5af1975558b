"use client";

import { useQuery } from "@tanstack/react-query";
import { BadgePercent, Pencil, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useHealth } from "../channels/health";
import { formatAdjustment, formatCount, formatNight } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Section } from "../ui/page";
import { EmptyState, Loaded } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { PromotionDialog } from "./promotion-dialog";

export type Promotion = RouterOutputs["promotions"]["list"]["items"][number];

function describeConditions(promotion: Promotion): string {
  const { minAdvanceDays, maxAdvanceDays, minNights, firstArrival, lastArrival, countries, code } = promotion;
  const phrases = [
    minAdvanceDays !== null && `Booked at least ${formatCount(minAdvanceDays, "day")} ahead`,
    maxAdvanceDays !== null && `Booked at most ${formatCount(maxAdvanceDays, "day")} ahead`,
    minNights && `${formatCount(minNights, "night")} or more`,
    firstArrival && `Arriving from ${formatNight(firstArrival)}`,
    lastArrival && `Arriving until ${formatNight(lastArrival)}`,
    promotion.mobileOnly && "On a phone",
    countries.length > 0 && `From ${countries.join(", ")}`,
    code && `With the code ${code}`,
  ];
  return phrases.filter(Boolean).join(" · ") || "Every stay";
}

function PromotionRow({ promotion, onEdit }: { promotion: Promotion; onEdit(): void }) {
  const { code: property, catalog, can } = useProperty();
  const { id, name, effect, percent } = promotion;
  const channels = useHealth().data?.filter((connection) => promotion.connections.includes(connection.id));
  const plans = catalog.ratePlans.filter(({ code }) => promotion.ratePlans.includes(code));
  const drop = useSave(useTRPC().promotions.delete.mutationOptions());
  const confirm = useConfirm();

  async function remove() {
    const description = "It is taken off its channels. Bookings keep their price.";
    if (await confirm({ title: `Remove ${name}?`, description, action: "Remove", danger: true }))
      await drop({ property, id });
  }

  return (
    <tr className="align-top">
      <Td>
        <span className="font-medium">{name}</span>
        <Note>{describeConditions(promotion)}</Note>
      </Td>
      <Td>
        {formatAdjustment({ percent }, catalog.property.currency)}
        <Note>{effect === "discount" ? "Shown as a deal" : "Changes the price"}</Note>
      </Td>
      <Td>
        {promotion.connections.length ? (
          channels?.map((channel) => channel.name).join(", ")
        ) : (
          <Badge>On no channel</Badge>
        )}
        <Note>{plans.map((plan) => plan.name).join(", ") || "Every rate plan"}</Note>
      </Td>
      {can("edit-rates") && (
        <ActionsTd>
          <IconButton icon={Pencil} label={`Edit ${name}`} onClick={onEdit} />
          <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => remove().catch(toastError)} />
        </ActionsTd>
      )}
    </tr>
  );
}

export function Promotions() {
  const { code: property, can } = useProperty();
  const promotions = useQuery(useTRPC().promotions.list.queryOptions({ property }));
  const [editing, setEditing] = useState<{ promotion?: Promotion }>();
  const editable = can("edit-rates");

  return (
    <Section
      title="Promotions"
      description="The channel applies them to the calendar’s prices: every price change that fits, and then the best deal."
      actions={
        editable && (
          <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
            Add promotion
          </Button>
        )
      }
    >
      <Loaded query={promotions} what="the promotions">
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={BadgePercent} title="No promotions">
              Reward early bookings, last-minute ones or long stays, or price phones and countries
              differently.
            </EmptyState>
          ) : (
            <Table
              label="Promotions"
              head={
                <>
                  <Th>Promotion</Th>
                  <Th>Price</Th>
                  <Th>Where</Th>
                  {editable && <ActionsTh />}
                </>
              }
            >
              {items.map((promotion) => (
                <PromotionRow
                  key={promotion.id}
                  promotion={promotion}
                  onEdit={() => setEditing({ promotion })}
                />
              ))}
            </Table>
          )
        }
      </Loaded>
      {editing && <PromotionDialog {...editing} onClose={() => setEditing(undefined)} />}
    </Section>
  );
}
