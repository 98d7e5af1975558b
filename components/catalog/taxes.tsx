"use client";

import { Pencil, Plus, Receipt, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { formatMoney } from "@/domain/money";
import { formatNumber, formatPrice } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Section } from "../ui/page";
import { EmptyState } from "../ui/states";
import { ActionsTd, ActionsTh, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { TaxDialog, type TaxInput } from "./tax-dialog";

export function Taxes() {
  const t = useTranslations();
  const { code: property, catalog, can } = useProperty();
  const { currency } = catalog.property;
  const save = useSave(useTRPC().catalog.setTaxes.mutationOptions());
  const confirm = useConfirm();
  const [editing, setEditing] = useState<number>();
  const editable = can("edit-rates");

  /** Replaces, adds or removes the tax at `index`. */
  function splice(index: number, ...replacement: TaxInput[]) {
    const taxes: TaxInput[] = catalog.taxes.map(({ name, percent, amount, basis, included }) => ({
      name,
      percent,
      amount: amount === null ? null : formatMoney(amount, currency),
      basis,
      included,
    }));
    return save({ property, taxes: taxes.toSpliced(index, 1, ...replacement) });
  }

  async function remove(index: number, name: string) {
    const description = t("taxes.removeEffect");
    if (
      await confirm({
        title: t("ui.removeQuestion", { name }),
        description,
        action: t("ui.remove"),
        danger: true,
      })
    )
      await splice(index);
  }

  return (
    <Section
      title={t("taxes.taxesAndFees")}
      description={t("taxes.description")}
      actions={
        editable && (
          <Button variant="primary" icon={Plus} onClick={() => setEditing(catalog.taxes.length)}>
            {t("taxes.add")}
          </Button>
        )
      }
    >
      {catalog.taxes.length === 0 ? (
        <EmptyState icon={Receipt} title={t("taxes.empty")}>
          {t("taxes.emptyHelp")}
        </EmptyState>
      ) : (
        <Table
          label={t("taxes.taxesAndFees")}
          head={
            <>
              <Th>{t("taxes.name")}</Th>
              <Th>{t("taxes.charge")}</Th>
              <Th>{t("taxes.paid")}</Th>
              {editable && <ActionsTh />}
            </>
          }
        >
          {catalog.taxes.map(({ name, percent, amount, basis, included }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a tax has no identity but its place.
            <tr key={index}>
              <Td className="font-medium">{name}</Td>
              <Td>
                {amount === null
                  ? t("taxes.percentCharge", { percent: formatNumber(percent ?? 0) })
                  : t(`taxes.charge-${basis}`, { amount: formatPrice(amount, currency) })}
              </Td>
              <Td>{included ? t("taxes.includedInPrices") : t("taxes.extra")}</Td>
              {editable && (
                <ActionsTd>
                  <IconButton
                    icon={Pencil}
                    label={t("ui.editNamed", { name })}
                    onClick={() => setEditing(index)}
                  />
                  <IconButton
                    icon={Trash2}
                    label={t("ui.removeNamed", { name })}
                    onClick={() => remove(index, name).catch(toastError)}
                  />
                </ActionsTd>
              )}
            </tr>
          ))}
        </Table>
      )}
      {editing !== undefined && (
        <TaxDialog
          index={editing}
          onSave={(tax) => splice(editing, tax)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Section>
  );
}
