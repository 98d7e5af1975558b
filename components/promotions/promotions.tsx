"use client";

import { useQuery } from "@tanstack/react-query";
import { BadgePercent, Pencil, Plus, Trash2 } from "lucide-react";
import { useTranslations } from "use-intl";
import { useHealth } from "@/components/status/health";
import { formatAdjustment, formatNight } from "../format";
import type { Translate } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Section } from "../ui/page";
import { EmptyState, Loaded } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useEditing } from "../use-editing";
import { useSave } from "../use-save";
import type { Promotion } from "./promotion";
import { PromotionDialog } from "./promotion-dialog";

function describeConditions(promotion: Promotion, t: Translate): string {
  const { minAdvanceDays, maxAdvanceDays, minNights, firstArrival, lastArrival, countries, code } = promotion;
  const phrases = [
    minAdvanceDays !== null && t("promotions.minAdvance", { count: minAdvanceDays }),
    maxAdvanceDays !== null && t("promotions.maxAdvance", { count: maxAdvanceDays }),
    minNights && t("promotions.minNights", { count: minNights }),
    firstArrival && t("promotions.arrivingFrom", { firstArrival: formatNight(firstArrival) }),
    lastArrival && t("promotions.arrivingUntil", { lastArrival: formatNight(lastArrival) }),
    promotion.mobileOnly && t("promotions.onPhone"),
    countries.length > 0 && t("promotions.fromCountries", { countries: countries.join(", ") }),
    code && t("promotions.withCode", { code }),
  ];
  return phrases.filter(Boolean).join(" · ") || t("promotions.everyStay");
}

function PromotionRow({ promotion, onEdit }: { promotion: Promotion; onEdit(): void }) {
  const t = useTranslations();
  const { code: property, catalog, can } = useProperty();
  const { id, name, effect, percent } = promotion;
  const channels = useHealth().data?.filter((connection) => promotion.connections.includes(connection.id));
  const plans = catalog.ratePlans.filter(({ code }) => promotion.ratePlans.includes(code));
  const drop = useSave(useTRPC().promotions.delete.mutationOptions());
  const confirm = useConfirm();

  async function remove() {
    const description = t("promotions.removeEffect");
    if (
      await confirm({
        title: t("ui.removeQuestion", { name }),
        description,
        action: t("ui.remove"),
        danger: true,
      })
    )
      await drop({ property, id });
  }

  return (
    <tr className="align-top">
      <Td>
        <span className="font-medium">{name}</span>
        <Note>{describeConditions(promotion, t)}</Note>
      </Td>
      <Td>
        {formatAdjustment({ percent }, catalog.property.currency)}
        <Note>{effect === "discount" ? t("promotions.shownAsDeal") : t("promotions.changesPrice")}</Note>
      </Td>
      <Td>
        {promotion.connections.length ? (
          channels?.map((channel) => channel.name).join(", ")
        ) : (
          <Badge>{t("promotions.onNoChannel")}</Badge>
        )}
        <Note>{plans.map((plan) => plan.name).join(", ") || t("promotions.everyRatePlan")}</Note>
      </Td>
      {can("edit-rates") && (
        <ActionsTd>
          <IconButton icon={Pencil} label={t("ui.editNamed", { name })} onClick={onEdit} />
          <IconButton
            icon={Trash2}
            label={t("ui.removeNamed", { name })}
            onClick={() => remove().catch(toastError)}
          />
        </ActionsTd>
      )}
    </tr>
  );
}

export function Promotions() {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const promotions = useQuery(useTRPC().promotions.list.queryOptions({ property }));
  const editing = useEditing(promotions.data?.items, ({ id }) => id);
  const editable = can("edit-rates");

  return (
    <Section
      title={t("promotions.promotions")}
      description={t("promotions.description")}
      actions={
        editable && (
          <Button variant="primary" icon={Plus} onClick={() => editing.open()}>
            {t("promotions.add")}
          </Button>
        )
      }
    >
      <Loaded query={promotions} what="loading.promotions">
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={BadgePercent} title={t("promotions.noPromotions")}>
              {t("promotions.emptyHelp")}
            </EmptyState>
          ) : (
            <Table
              label={t("promotions.promotions")}
              head={
                <>
                  <Th>{t("promotions.promotion")}</Th>
                  <Th>{t("promotions.price")}</Th>
                  <Th>{t("promotions.where")}</Th>
                  {editable && <ActionsTh />}
                </>
              }
            >
              {items.map((promotion) => (
                <PromotionRow
                  key={promotion.id}
                  promotion={promotion}
                  onEdit={() => editing.open(promotion)}
                />
              ))}
            </Table>
          )
        }
      </Loaded>
      {editing.isOpen && <PromotionDialog promotion={editing.entry} onClose={editing.close} />}
    </Section>
  );
}
