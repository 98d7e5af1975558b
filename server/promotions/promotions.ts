import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Catalog, findRatePlan } from "@/domain/catalog";
import { currentCountryCode } from "@/domain/country";
import { MAX_LIMIT } from "@/domain/fields";
import {
  codeInput,
  countInput,
  flagInput,
  idInput,
  nameInput,
  nightInput,
  percentInput,
  referenceInput,
  serialInput,
} from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { PROMOTION_EFFECTS, type PromotionTerms } from "@/domain/selling/promotion";
import { authorize, type InProperty, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { changeCatalog } from "@/server/catalog/change-catalog";
import { type Database, only } from "@/server/db/database";
import { promotions } from "@/server/db/schema/promotions";
import { connectorFor } from "@/server/projection/setup";
import { findConnection } from "@/server/store/connection-rows";
import { loadCatalog } from "@/server/store/load-catalog";
import { loadPromotions } from "@/server/store/load-promotions";
import { checkVersion, versionInput, versionOf } from "@/server/version";

/** Every send and every quote reads a connection's promotions. A channel may take fewer. */
const MAX_PROMOTIONS = 500;

const limit = (min: number) => countInput(min, MAX_LIMIT).nullable().default(null);
const regions = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
const countryInput = z
  .string()
  .trim()
  .overwrite(currentCountryCode)
  .refine((code) => /^[A-Z]{2}$/.test(code) && regions.of(code) !== undefined, {
    error: ({ input }) => asIssue(msg("promotion.notCountry", { value: String(input) })),
  });

export const promotionInput = inProperty.extend({
  name: nameInput,
  effect: z.enum(PROMOTION_EFFECTS).default("discount"),
  percent: percentInput.refine((percent) => Math.abs(percent) >= 0.01, asIssue(msg("promotion.percentZero"))),
  minAdvanceDays: limit(1),
  maxAdvanceDays: limit(0),
  minNights: limit(2),
  firstArrival: nightInput.nullable().default(null),
  lastArrival: nightInput.nullable().default(null),
  mobileOnly: flagInput.default(false),
  countries: z.array(countryInput).max(250).default([]),
  code: codeInput.nullable().default(null),
  /** Empty: every rate plan. */
  ratePlans: z.array(referenceInput).max(200).default([]),
  connections: z.array(idInput("connection")).max(100).default([]),
});

export const inPromotion = inProperty.extend({
  id: serialInput.max(2 ** 31 - 1),
});
export const updatePromotionInput = promotionInput.extend({ ...inPromotion.shape, version: versionInput });

type Input = z.output<typeof promotionInput>;

function checkTerms({
  effect,
  percent,
  minAdvanceDays,
  maxAdvanceDays,
  firstArrival,
  lastArrival,
}: PromotionTerms) {
  if (effect === "discount" && percent > 0)
    throw new Refusal(faultAt("percent", msg("promotion.discountNegative")));
  if (minAdvanceDays !== null && maxAdvanceDays !== null && minAdvanceDays > maxAdvanceDays)
    throw new Refusal(faultAt("maxAdvanceDays", msg("promotion.advanceReversed")));
  if (firstArrival && lastArrival && firstArrival > lastArrival)
    throw new Refusal(faultAt("lastArrival", msg("promotion.arrivalsReversed")));
}

/** `id` is that of the promotion which the row replaces. */
async function rowOf(caller: Caller, tx: Database, catalog: Catalog, input: Input, id?: number) {
  const { property: _, ratePlans, connections: connectionIds, ...terms } = input;
  const propertyId = catalog.property.id;
  checkTerms(terms);
  const others = (await loadPromotions(tx, propertyId)).filter((other) => other.id !== id);
  for (const connectionId of connectionIds) {
    const connection = await findConnection(tx, propertyId, connectionId);
    const taken = connectorFor(caller, connection.channel).promotions;
    const why = taken
      ? taken.whyNot(terms)?.(connection.name)
      : msg("promotion.notTaken", { connection: connection.name });
    if (why) throw new Refusal(faultAt("connections", why));
    const most = taken?.most;
    if (most && others.filter((other) => other.connectionIds.includes(connection.id)).length >= most)
      throw new Refusal(msg("promotion.tooManyOnChannel", { connection: connection.name, most }), "conflict");
  }
  const ratePlanIds = ratePlans.map((code) => at("ratePlans", () => findRatePlan(catalog, code).id));
  return { ...terms, countries: [...new Set(terms.countries)], propertyId, ratePlanIds, connectionIds };
}

export async function listPromotions(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "view");
  const [{ ratePlans }, all] = await Promise.all([
    loadCatalog(caller.db, property.id),
    loadPromotions(caller.db, property.id),
  ]);
  const items = all.map((promotion) => {
    const { ratePlanIds, connectionIds, ...terms } = promotion;
    return {
      ...terms,
      ratePlans: ratePlans.filter(({ id }) => ratePlanIds.includes(id)).map(({ code }) => code),
      connections: connectionIds,
      version: versionOf(promotion),
    };
  });
  return { items };
}

export async function createPromotion(caller: Caller, input: Input): Promise<{ id: number }> {
  let id = 0;
  await changeCatalog(caller, input.property, "edit-rates", async (tx, catalog) => {
    if ((await tx.$count(promotions, eq(promotions.propertyId, catalog.property.id))) >= MAX_PROMOTIONS)
      throw new Refusal(msg("promotion.tooMany", { most: MAX_PROMOTIONS }), "conflict");
    const row = await rowOf(caller, tx, catalog, input);
    ({ id } = only(await tx.insert(promotions).values(row).returning()));
  });
  return { id };
}

async function findPromotion(tx: Database, { property }: Catalog, id: number) {
  const found = (await loadPromotions(tx, property.id)).find((promotion) => promotion.id === id);
  if (!found) throw new Refusal(msg("promotion.notFound", { id }), "not-found");
  return found;
}

/** Replaces the promotion as a whole. */
export async function updatePromotion(
  caller: Caller,
  { id, version, ...input }: z.output<typeof updatePromotionInput>,
) {
  await changeCatalog(caller, input.property, "edit-rates", async (tx, catalog) => {
    checkVersion(version, versionOf(await findPromotion(tx, catalog, id)));
    await tx
      .update(promotions)
      .set(await rowOf(caller, tx, catalog, input, id))
      .where(eq(promotions.id, id));
  });
}

export async function deletePromotion(caller: Caller, input: z.output<typeof inPromotion>): Promise<void> {
  await changeCatalog(caller, input.property, "edit-rates", async (tx, catalog) => {
    const { id } = await findPromotion(tx, catalog, input.id);
    await tx.delete(promotions).where(eq(promotions.id, id));
  });
}
