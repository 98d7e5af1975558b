"use client";

import { Pencil, Plus, Receipt, Trash2 } from "lucide-react";
import { useState } from "react";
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
import { TAX_BASIS_LABELS } from "./wording";

export function Taxes() {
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
    const description = "Prices in the calendar stay as they are.";
    if (await confirm({ title: `Remove ${name}?`, description, action: "Remove", danger: true }))
      await splice(index);
  }

  return (
    <Section
      title="Taxes and fees"
      description="An included one is already part of the calendar’s prices. An extra one comes on top."
      actions={
        editable && (
          <Button variant="primary" icon={Plus} onClick={() => setEditing(catalog.taxes.length)}>
            Add tax or fee
          </Button>
        )
      }
    >
      {catalog.taxes.length === 0 ? (
        <EmptyState icon={Receipt} title="No taxes or fees">
          Guests pay the calendar’s prices and nothing more. VAT, a city tax or a cleaning fee would go here.
        </EmptyState>
      ) : (
        <Table
          label="Taxes and fees"
          head={
            <>
              <Th>Name</Th>
              <Th>Charge</Th>
              <Th>Paid</Th>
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
                  ? `${formatNumber(percent ?? 0)}% of the room price`
                  : `${formatPrice(amount, currency)} ${TAX_BASIS_LABELS[basis]}`}
              </Td>
              <Td>{included ? "Included in prices" : "On top of prices"}</Td>
              {editable && (
                <ActionsTd>
                  <IconButton icon={Pencil} label={`Edit ${name}`} onClick={() => setEditing(index)} />
                  <IconButton
                    icon={Trash2}
                    label={`Remove ${name}`}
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
