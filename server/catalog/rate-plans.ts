import { and, eq, notInArray } from "drizzle-orm";
import { z } from "zod";
import { suitsCurrency } from "@/domain/adjustment";
import {
  type Catalog,
  findRatePlan,
  findRoomType,
  MEAL_PLANS,
  type RatePlan,
  sameCode,
} from "@/domain/catalog";
import {
  codeInput,
  flagInput,
  moneyInput,
  nameInput,
  percentInput,
  referenceInput,
  roundingInput,
  textInput,
} from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { formatIfKnown } from "@/domain/money";
import { parseMoney } from "@/domain/parse-money";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { type Database, only } from "@/server/db/database";
import { ratePlans, roomRates } from "@/server/db/schema/catalog";
import { loadCatalog } from "@/server/store/load-catalog";
import { checkVersion, versionInput } from "@/server/version";
import { changeSetUp, previewable } from "./change-set-up";
import { ratePlanVersion } from "./versions";

const parentInput = z.strictObject({
  ratePlan: referenceInput,
  percent: percentInput.nullish(),
  amount: moneyInput.nullish(),
  rounding: roundingInput.default("none"),
  inheritsRestrictions: flagInput.default(true),
});

const terms = {
  /** Null: the plan has its own prices. */
  parent: parentInput.nullish(),
  mealPlan: z.enum(MEAL_PLANS).optional(),
  cancellationTerms: textInput(2000).optional(),
};
const roomTypesInput = z
  .array(referenceInput)
  .min(1, asIssue(msg("catalog.roomTypeNeeded")))
  .max(1000);

export const createRatePlanInput = inProperty.extend({
  code: codeInput,
  name: nameInput,
  roomTypes: roomTypesInput,
  ...terms,
  ...previewable,
});

export async function createRatePlan(caller: Caller, input: z.output<typeof createRatePlanInput>) {
  const { code, name, roomTypes, parent, mealPlan, cancellationTerms } = input;
  const { after, outcome } = await changeSetUp(caller, input, "edit-rates", async (tx, catalog) => {
    if (catalog.ratePlans.some((plan) => sameCode(plan.code, code))) {
      throw new Refusal(faultAt("code", msg("catalog.ratePlanExists", { code: input.code })), "conflict");
    }
    const derivation = at("parent", () => readDerivation(parent ?? null, catalog, null));
    const plan = only(
      await tx
        .insert(ratePlans)
        .values({ code, name, mealPlan, cancellationTerms, ...derivation, propertyId: catalog.property.id })
        .returning(),
    );
    await sellWith(tx, catalog, plan.id, roomTypes);
  });
  return { ...describeRatePlan(after, findRatePlan(after, code)), ...outcome };
}

export const updateRatePlanInput = inProperty.extend({
  ratePlan: referenceInput,
  name: nameInput.optional(),
  roomTypes: roomTypesInput.optional(),
  ...terms,
  ...previewable,
  /** A retired plan leaves the calendar and is closed on every channel. */
  retired: flagInput.optional(),
  version: versionInput,
});

export async function updateRatePlan(caller: Caller, input: z.output<typeof updateRatePlanInput>) {
  const { ratePlan, roomTypes, parent, version, name, mealPlan, cancellationTerms, retired } = input;
  const { after, outcome } = await changeSetUp(caller, input, "edit-rates", async (tx, catalog) => {
    const plan = findRatePlan(catalog, ratePlan);
    checkVersion(version, ratePlanVersion(catalog, plan));
    const derivation = parent === undefined ? {} : at("parent", () => readDerivation(parent, catalog, plan));
    await tx
      .update(ratePlans)
      .set({ mealPlan, cancellationTerms, retired, ...derivation, name: name ?? plan.name })
      .where(eq(ratePlans.id, plan.id));
    await sellWith(tx, catalog, plan.id, roomTypes ?? describeRatePlan(catalog, plan).roomTypes);
  });
  return { ...describeRatePlan(after, findRatePlan(after, ratePlan)), ...outcome };
}

function readDerivation(
  input: z.output<typeof parentInput> | null,
  catalog: Catalog,
  child: RatePlan | null,
) {
  if (!input) return { parentId: null, percent: null, amount: null };
  const { currency } = catalog.property;
  const { percent = null, amount = null, rounding, inheritsRestrictions } = input;
  if ((percent === null) === (amount === null)) throw new Refusal(msg("catalog.percentOrAmount"));
  if (!suitsCurrency(rounding, currency)) throw new Refusal(msg("catalog.noDecimals", { currency }));

  const parent = findRatePlan(catalog, input.ratePlan);
  const chain = [parent];
  for (const plan of chain) chain.push(...catalog.ratePlans.filter(({ id }) => id === plan.parentId));
  if (child && chain.includes(child)) {
    const names = [child, ...chain.slice(0, chain.indexOf(child) + 1)].map(({ name }) => name);
    throw new Refusal(msg("catalog.derivationCycle", { list: names.join(" from ") }));
  }
  return {
    parentId: parent.id,
    percent,
    amount: amount === null ? null : parseMoney(amount, currency),
    rounding,
    inheritsRestrictions,
  };
}

/** Room rates are retired, never deleted: their nights, history and reservations stay. */
async function sellWith(tx: Database, catalog: Catalog, ratePlanId: number, codes: string[]) {
  const ids = [...new Set(codes.map((code) => at("roomTypes", () => findRoomType(catalog, code).id)))];
  await tx
    .insert(roomRates)
    .values(ids.map((roomTypeId) => ({ roomTypeId, ratePlanId })))
    .onConflictDoUpdate({ target: [roomRates.roomTypeId, roomRates.ratePlanId], set: { retired: false } });
  await tx
    .update(roomRates)
    .set({ retired: true })
    .where(and(eq(roomRates.ratePlanId, ratePlanId), notInArray(roomRates.roomTypeId, ids)));

  const after = await loadCatalog(tx, catalog.property.id);
  const orphan = after.roomRates.find(
    (rate) => rate.live && rate.ratePlan.parentId !== null && !rate.parent?.live,
  );
  if (orphan) {
    const parent = after.ratePlans.find(({ id }) => id === orphan.ratePlan.parentId);
    throw new Refusal(
      msg("catalog.parentNotSold", {
        ratePlan: orphan.ratePlan.name,
        parent: parent?.name ?? "",
        roomType: orphan.roomType.name,
      }),
    );
  }
}

export function describeRatePlan(catalog: Catalog, plan: RatePlan) {
  const {
    code,
    name,
    percent,
    amount,
    rounding,
    inheritsRestrictions,
    mealPlan,
    cancellationTerms,
    retired,
  } = plan;
  const parent = catalog.ratePlans.find(({ id }) => id === plan.parentId);
  return {
    code,
    name,
    roomTypes: catalog.roomRates
      .filter((rate) => rate.ratePlan === plan && !rate.retired)
      .map((rate) => rate.roomType.code),
    parent: parent
      ? {
          ratePlan: parent.code,
          percent,
          amount: formatIfKnown(amount, catalog.property.currency),
          rounding,
          inheritsRestrictions,
        }
      : null,
    mealPlan,
    cancellationTerms,
    retired,
  };
}
