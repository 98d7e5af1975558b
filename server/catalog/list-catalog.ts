import { linkCatalog } from "@/domain/catalog";
import type { InProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { getCatalog } from "./properties";
import { describeRatePlan } from "./rate-plans";

export async function listRoomTypes(caller: Caller, input: InProperty) {
  return { items: (await getCatalog(caller, input)).records.roomTypes };
}

export async function listRatePlans(caller: Caller, input: InProperty) {
  const catalog = linkCatalog((await getCatalog(caller, input)).records);
  return { items: catalog.ratePlans.map((plan) => describeRatePlan(catalog, plan)) };
}
