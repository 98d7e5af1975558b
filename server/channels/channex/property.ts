import { z } from "zod";
import { msg } from "@/domain/message";
import type { Minor } from "@/domain/money";
import { ChannelFailure } from "../channel-failure";
import { type Json, parsingOnce } from "../json";
import { readAmount } from "../reading";
import type { ChannexLink, ChannexTerms } from "./account";
import { call } from "./call";

/** How many nights Channex keeps, unless the property says otherwise. */
export const USUAL_NIGHTS = 500;
/** Channex's day ends at this time, so an earlier cut-off falls in the night that it closes. */
const DAY_ENDS = "02:00";

const propertySchema = z.object({
  /** Which minimum stay the sites are sent. With "both", each site's own setting chooses. */
  minStayType: z.enum(["both", "arrival", "through"]).catch("both"),
  /** Channex moves any price outside these two to the nearer one. */
  minPrice: z.string().nullable(),
  maxPrice: z.string().nullable(),
  /** At its cut-off time, Channex sets the counts of today and so many more days to 0. */
  cutOffDays: z.int().nullable(),
  /** Counting today. Later nights have a count of 0, or are not kept at all. */
  nightsOnSale: z.int(),
});
type Property = z.infer<typeof propertySchema>;

const parseProperty = parsingOnce(propertySchema);

const USUAL: Property = {
  ...{ minStayType: "both", minPrice: null, maxPrice: null },
  ...{ cutOffDays: null, nightsOnSale: USUAL_NIGHTS },
};

/** The property's settings in Channex. Until it has been asked, those of a new property. */
export const propertyOf = ({ learned }: ChannexTerms) => parseProperty(learned.property) ?? USUAL;

export function priceLimitsOf(terms: ChannexTerms): { least: Minor; most: Minor } {
  const { minPrice, maxPrice } = propertyOf(terms);
  const amount = (text: string | null) => readAmount(text ?? undefined, terms.currency);
  return { least: amount(minPrice) ?? 0, most: amount(maxPrice) || Infinity };
}

function readProperty(settings: Json): Property {
  const days = (name: string) => Math.max(0, Math.trunc(Number(settings.text(name)))) || 0;
  const cutOff = settings.text("cut_off_time");
  const cutsOff = cutOff !== undefined && (cutOff >= DAY_ENDS || days("cut_off_days") > 0);
  return {
    minStayType: propertySchema.shape.minStayType.parse(settings.text("min_stay_type")),
    minPrice: settings.text("min_price") ?? null,
    maxPrice: settings.text("max_price") ?? null,
    cutOffDays: cutsOff ? days("cut_off_days") : null,
    nightsOnSale: Math.min(days("state_length") || USUAL_NIGHTS, days("max_day_advance") || Infinity),
  };
}

export async function learnProperty(link: ChannexLink): Promise<Property> {
  const reply = await call(link, "Property", `properties/${encodeURIComponent(link.hotelCode)}`);
  const settings = reply.at("data.attributes.settings");
  // Reading nothing as no limits would reopen the nights that a maximum price keeps closed.
  if (!settings.isObject) throw new ChannelFailure("refused", msg("channex.noSettings"));
  const property = readProperty(settings);
  await link.learn({ property });
  return property;
}
