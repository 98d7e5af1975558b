import { eq } from "drizzle-orm";
import { z } from "zod";
import type { StoredCalendar } from "@/domain/calendar";
import { type AgeBucket, type Catalog, MAX_CHILD_AGE } from "@/domain/catalog";
import { Draft } from "@/domain/edits/draft";
import { editableNights } from "@/domain/edits/plan-change";
import type { ChildPrice } from "@/domain/fields";
import { codeInput, countInput, flagInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { describeWarnings } from "@/domain/render-message";
import { bucketFaults, bucketGaps, describeAges } from "@/domain/set-up/child-policy";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { commitChange } from "@/server/calendar/commit-change";
import type { Database } from "@/server/db/database";
import { ageBuckets, properties, roomRates } from "@/server/db/schema/catalog";
import { loadCalendar } from "@/server/store/load-calendar";
import { loadCatalog } from "@/server/store/load-catalog";
import { checkVersion, versionInput } from "@/server/version";
import { changeCatalog } from "./change-catalog";
import { childPolicyVersion } from "./versions";

const age = countInput(0, MAX_CHILD_AGE);

export const setChildPolicyInput = inProperty.extend({
  buckets: z.array(z.strictObject({ code: codeInput, minAge: age, maxAge: age })).max(MAX_CHILD_AGE + 1),
  childrenAllowed: flagInput.optional(),
  minChildAge: age.optional(),
  dryRun: flagInput.default(false),
  version: versionInput,
});

/** Replaces the buckets. Prices follow a bucket's code, and go when their bucket does. */
export async function setChildPolicy(caller: Caller, input: z.output<typeof setChildPolicyInput>) {
  const { property, today } = await authorize(caller, input.property, "edit-rates");
  const { buckets, childrenAllowed = property.childrenAllowed, minChildAge = property.minChildAge } = input;
  const [fault] = bucketFaults(buckets);
  if (fault) throw new Refusal(faultAt("buckets", fault));

  const range = editableNights(today);
  const current = await loadCatalog(caller.db, property.id);
  const affected = affectedPrices(current, await loadCalendar(caller.db, current, range), buckets);

  if (!input.dryRun) {
    await changeCatalog(caller, input.property, "edit-rates", async (tx, catalog) => {
      checkVersion(input.version, childPolicyVersion(catalog));
      await tx.update(properties).set({ childrenAllowed, minChildAge }).where(eq(properties.id, property.id));
      await tx.delete(ageBuckets).where(eq(ageBuckets.propertyId, property.id));
      if (buckets.length)
        await tx.insert(ageBuckets).values(buckets.map((bucket) => ({ ...bucket, propertyId: property.id })));
      await dropOrphanedPrices(tx, caller, catalog, await loadCalendar(tx, catalog, range), buckets);
    });
  }
  const gaps = childrenAllowed ? bucketGaps(buckets, minChildAge) : [];
  const warnings = gaps.map((gap) => msg("catalog.bucketGap", { ages: describeAges(gap) }));
  return { childrenAllowed, minChildAge, buckets, affected, ...describeWarnings(warnings) };
}

function affectedPrices(catalog: Catalog, calendar: StoredCalendar, buckets: AgeBucket[]) {
  return catalog.buckets.flatMap((old) => {
    const kept = buckets.find(({ code }) => code === old.code);
    if (kept?.minAge === old.minAge && kept.maxAge === old.maxAge) return [];
    const uses = (prices: ChildPrice[] | undefined) =>
      prices?.some(({ bucket }) => bucket === old.code) ?? false;
    const rates = catalog.roomRates.flatMap((rate) => {
      const nights = Object.values(calendar.rates[rate.id] ?? {}).filter(({ childPrices }) =>
        uses(childPrices),
      ).length;
      const hasDefault = uses(rate.defaults.childPrices);
      return nights || hasDefault
        ? [{ roomType: rate.roomType.code, ratePlan: rate.ratePlan.code, nights, hasDefault }]
        : [];
    });
    return rates.length
      ? [
          {
            bucket: old.code,
            effect: kept ? ("other-ages" as const) : ("removed" as const),
            roomRates: rates,
          },
        ]
      : [];
  });
}

async function dropOrphanedPrices(
  tx: Database,
  caller: Caller,
  catalog: Catalog,
  calendar: StoredCalendar,
  buckets: AgeBucket[],
) {
  const keep = (prices: ChildPrice[]) => {
    const kept = prices.filter(({ bucket }) => buckets.some(({ code }) => code === bucket));
    return kept.length ? kept : undefined;
  };
  const draft = new Draft(calendar);
  for (const { id, roomTypeId, defaults } of catalog.roomRates) {
    if (defaults.childPrices) {
      const kept = { ...defaults, childPrices: keep(defaults.childPrices) };
      await tx.update(roomRates).set({ defaults: kept }).where(eq(roomRates.id, id));
    }
    for (const [night, { childPrices }] of Object.entries(calendar.rates[id] ?? {})) {
      if (childPrices)
        draft.write({ roomTypeId, roomRateId: id }, night, "childPrices", keep(childPrices) ?? null);
    }
  }
  const change = draft.change();
  if (change.rows.length) await commitChange(tx, caller, catalog, change, { source: "policy" });
}
