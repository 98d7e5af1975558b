import { and, eq, notInArray } from "drizzle-orm";
import { z } from "zod";
import {
  type Catalog,
  findBucket,
  findRatePlan,
  findRoomType,
  isPerPerson,
  MAX_CHILD_AGE,
  MEAL_PLANS,
  type RatePlan,
  sameCode,
  withId,
} from "@/domain/catalog";
import { codeInput, countInput, flagInput, moneyInput, nameInput, referenceInput } from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { formatIfKnown, formatMoney } from "@/domain/money";
import { parseMoney } from "@/domain/parse-money";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { MAX_GUESTS } from "@/domain/set-up/room-size";
import { inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { type Database, only } from "@/server/db/database";
import { ratePlans, roomRates } from "@/server/db/schema/catalog";
import { loadCatalog } from "@/server/store/load-catalog";
import { offerNewRoomRates } from "@/server/store/offer-on-page";
import { checkVersion, versionInput } from "@/server/version";
import { adjustmentFields, readAdjustment } from "./adjustment-input";
import { changeSetUp, previewable } from "./change-set-up";
import { readStayDiscounts, stayDiscountsInput } from "./stay-discounts-input";
import { readTerms, termsFields } from "./terms-input";
import { ratePlanVersion } from "./versions";

const parentInput = z.strictObject({
  ratePlan: referenceInput,
  ...adjustmentFields,
  inheritsRestrictions: flagInput.default(true),
  /** Supplements for each guest and night, such as half board. With one, `percent` and `amount` may both be left out. */
  perAdult: moneyInput.nullish(),
  perChild: z
    .array(z.strictObject({ bucket: referenceInput, amount: moneyInput }))
    .max(MAX_CHILD_AGE + 1)
    .nullish(),
});

const terms = {
  /** Null: the plan has its own prices. */
  parent: parentInput.nullish(),
  /** Its prices are for each adult. A derived plan is as its parent is. */
  perPerson: flagInput.optional(),
  stayDiscounts: stayDiscountsInput,
  /** The fewest and the most guests in a room, children included. Null: as the room type has it. */
  minOccupancy: countInput(1, MAX_GUESTS).nullish(),
  maxOccupancy: countInput(1, MAX_GUESTS).nullish(),
  mealPlan: z.enum(MEAL_PLANS).optional(),
  ...termsFields,
};
const roomTypesInput = z
  .array(referenceInput)
  .min(1, asIssue(msg("catalog.roomTypeNeeded")))
  .max(1000);

export const createRatePlanInput = inProperty.extend({
  code: codeInput,
  name: nameInput,
  roomTypes: roomTypesInput,
  /** Puts it on the booking page, if the hotel has one. */
  onBookingPage: flagInput.optional(),
  ...terms,
  ...previewable,
});

export async function createRatePlan(caller: Caller, input: z.output<typeof createRatePlanInput>) {
  const { code, name, roomTypes, parent, mealPlan } = input;
  const { after, outcome } = await changeSetUp(caller, input, "edit-rates", async (tx, catalog) => {
    if (catalog.ratePlans.some((plan) => sameCode(plan.code, code))) {
      throw new Refusal(faultAt("code", msg("catalog.ratePlanExists", { code: input.code })), "conflict");
    }
    const derivation = readDerivation(parent ?? null, catalog, null);
    const perPerson = readPerPerson(input.perPerson, catalog, derivation.parentId) ?? false;
    const plan = only(
      await tx
        .insert(ratePlans)
        .values({
          code,
          name,
          mealPlan,
          ...readTerms(input, caller.now()),
          ...derivation,
          perPerson,
          stayDiscounts: readStayDiscounts(input.stayDiscounts),
          ...readOccupancy(input),
          propertyId: catalog.property.id,
        })
        .returning(),
    );
    await sellWith(tx, catalog, plan.id, roomTypes);
    if (input.onBookingPage) await offerNewRoomRates(tx, await loadCatalog(tx, catalog.property.id), plan.id);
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
  const { ratePlan, roomTypes, parent, version, name, mealPlan, retired } = input;
  const { after, outcome } = await changeSetUp(caller, input, "edit-rates", async (tx, catalog) => {
    const plan = findRatePlan(catalog, ratePlan);
    checkVersion(version, ratePlanVersion(catalog, plan));
    const derivation =
      parent === undefined ? { parentId: plan.parentId } : readDerivation(parent, catalog, plan);
    // A plan that stops being derived stays priced in the way that it was.
    const perPerson =
      readPerPerson(input.perPerson, catalog, derivation.parentId) ?? isPerPerson(catalog.ratePlans, plan);
    const stayDiscounts = readStayDiscounts(input.stayDiscounts);
    await tx
      .update(ratePlans)
      .set({
        mealPlan,
        ...readTerms(input, caller.now(), plan),
        retired,
        ...derivation,
        perPerson,
        stayDiscounts,
        ...readOccupancy(input, plan),
        name: name ?? plan.name,
      })
      .where(eq(ratePlans.id, plan.id));
    await sellWith(tx, catalog, plan.id, roomTypes ?? describeRatePlan(catalog, plan).roomTypes);
  });
  return { ...describeRatePlan(after, findRatePlan(after, ratePlan)), ...outcome };
}

type Occupancy = Pick<RatePlan, "minOccupancy" | "maxOccupancy">;

function readOccupancy(given: Occupancy, old: Occupancy = {}): Occupancy {
  const { minOccupancy = old.minOccupancy, maxOccupancy = old.maxOccupancy } = given;
  if (minOccupancy && maxOccupancy && minOccupancy > maxOccupancy)
    throw new Refusal(faultAt("minOccupancy", msg("catalog.fewestAboveMost", { most: maxOccupancy })));
  return { minOccupancy, maxOccupancy };
}

function readDerivation(
  input: z.output<typeof parentInput> | null,
  catalog: Catalog,
  child: RatePlan | null,
) {
  if (!input) return { parentId: null, percent: null, amount: null, perAdult: null, perChild: [] };
  const supplements = readSupplements(input, catalog);
  const hasSupplements = supplements.perAdult !== null || supplements.perChild.length > 0;
  const amount = input.amount ?? (hasSupplements && input.percent == null ? "0" : null);
  return at("parent", () => ({
    ...readAdjustment({ ...input, amount }, catalog.property.currency),
    ...supplements,
    parentId: findParent(catalog, input.ratePlan, child).id,
    inheritsRestrictions: input.inheritsRestrictions,
  }));
}

function findParent(catalog: Catalog, code: string, child: RatePlan | null): RatePlan {
  const parent = findRatePlan(catalog, code);
  const chain = [parent];
  for (const plan of chain) chain.push(...catalog.ratePlans.filter(({ id }) => id === plan.parentId));
  if (child && chain.includes(child)) {
    const names = [child, ...chain.slice(0, chain.indexOf(child) + 1)].map(({ name }) => name);
    throw new Refusal(msg("catalog.derivationCycle", { list: names.join(" from ") }));
  }
  return parent;
}

function readSupplements({ perAdult, perChild }: z.output<typeof parentInput>, catalog: Catalog) {
  function read(text: z.output<typeof moneyInput>) {
    const amount = parseMoney(text, catalog.property.currency);
    if (amount < 0) throw new Refusal(msg("catalog.supplementBelowZero"));
    return amount;
  }
  const seen = new Set<string>();
  return {
    perAdult: perAdult == null ? null : at("parent.perAdult", () => read(perAdult)),
    perChild: (perChild ?? []).map((child, index) =>
      at(`parent.perChild[${index}]`, () => {
        const bucket = findBucket(catalog, child.bucket).code;
        if (seen.has(bucket)) throw new Refusal(msg("catalog.listedTwice", { name: bucket }));
        seen.add(bucket);
        return { bucket, amount: read(child.amount) };
      }),
    ),
  };
}

function readPerPerson(wanted: boolean | undefined, { ratePlans }: Catalog, parentId: number | null) {
  const parent = withId(ratePlans, parentId);
  if (!parent) return wanted;
  const perPerson = isPerPerson(ratePlans, parent);
  if (wanted === undefined || wanted === perPerson) return perPerson;
  throw new Refusal(
    faultAt(
      "perPerson",
      msg("catalog.perPersonFollows", { parent: parent.name, basis: perPerson ? "person" : "room" }),
    ),
  );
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
  const { currency } = catalog.property;
  const parent = withId(catalog.ratePlans, plan.parentId);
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
          amount: formatIfKnown(amount, currency),
          rounding,
          inheritsRestrictions,
          perAdult: formatIfKnown(plan.perAdult, currency),
          perChild: plan.perChild.map(({ bucket, amount }) => ({
            bucket,
            amount: formatMoney(amount, currency),
          })),
        }
      : null,
    perPerson: isPerPerson(catalog.ratePlans, plan),
    stayDiscounts: plan.stayDiscounts,
    minOccupancy: plan.minOccupancy ?? null,
    maxOccupancy: plan.maxOccupancy ?? null,
    mealPlan,
    cancellation: plan.cancellation,
    deposit: plan.deposit,
    cancellationTerms,
    retired,
  };
}
