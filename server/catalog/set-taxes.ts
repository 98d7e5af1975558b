import { eq } from "drizzle-orm";
import { z } from "zod";
import { TAX_BASES } from "@/domain/catalog";
import { flagInput, moneyInput, nameInput, numeric } from "@/domain/input";
import { msg } from "@/domain/message";
import { parseMoney } from "@/domain/parse-money";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { taxes } from "@/server/db/schema/catalog";
import { checkVersion, versionInput } from "@/server/version";
import { changeSetUp, previewable } from "./change-set-up";
import { taxesVersion } from "./versions";

const taxInput = z.strictObject({
  name: nameInput,
  percent: numeric(z.number().min(0.0001).max(100)).nullish(),
  amount: moneyInput.nullish(),
  basis: z.enum(TAX_BASES).default("night"),
  included: flagInput.nullish().transform(Boolean),
});

export const setTaxesInput = inProperty.extend({
  ...previewable,
  taxes: z.array(taxInput).max(20),
  version: versionInput,
});

/** Replaces the property's taxes and fees. */
export async function setTaxes(caller: Caller, input: z.output<typeof setTaxesInput>) {
  const { outcome } = await changeSetUp(caller, input, "edit-rates", async (tx, catalog) => {
    checkVersion(input.version, taxesVersion(catalog));
    const { property } = catalog;
    const rows = input.taxes.map((tax, index) =>
      at(`taxes[${index}]`, () => {
        if ((tax.percent == null) === (tax.amount == null)) {
          throw new Refusal(msg("catalog.percentOrAmount"));
        }
        const amount = tax.amount == null ? null : parseMoney(tax.amount, property.currency);
        if (amount !== null && amount <= 0) throw new Refusal(faultAt("amount", msg("catalog.taxAmount")));
        return { ...tax, amount, propertyId: property.id };
      }),
    );
    await tx.delete(taxes).where(eq(taxes.propertyId, property.id));
    if (rows.length) await tx.insert(taxes).values(rows);
  });
  return outcome;
}
