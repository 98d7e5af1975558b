import { uniqBy } from "es-toolkit";
import { asMessage, moneyParam, msg } from "@/domain/message";
import type { Minor } from "@/domain/money";
import type { ChannelDocument, Compared } from "../contract/deliveries";
import type { Product, Terms } from "../contract/terms";
import type { Verdict } from "../contract/verdict";
import { roomRateName } from "../loss";
import type { Credentials } from "../ota/account";
import { amountOf } from "../ota/amounts";
import { chargeAsAdult, extraAdultCharge } from "../ota/express-prices";
import { AGE_CODE, extraGuestAmount } from "../ota/prices";
import { cite } from "../reply-failure";
import { nest, tag } from "../xml/write";
import type { HoorooLink, Settings } from "./account";
import { call } from "./call";
import { fetchOfferToday } from "./read-back";
import { ratePlansNotif } from "./updates";

/** What an offer charges each night for each guest beyond the `included`. Hooroo takes no dates with them. */
export interface ExtraCharges {
  included: number;
  adult: Minor;
  child: Minor;
}

const NONE: ExtraCharges = { included: Infinity, adult: 0, child: 0 };

/** From the room rate's usual prices. A child's percent changes with the night, so it cannot be among them. */
function wantedCharges(product: Product, { settings, hotel }: Terms<Settings>): ExtraCharges {
  const { includedGuests: included } = settings;
  if (!included) return NONE;
  const offset = (adults: number) => product.adultOffsets?.[adults] ?? 0;
  const prices = product.defaultChildPrices ?? [];
  return {
    included,
    adult: extraAdultCharge(offset, included, product),
    child: Math.max(
      chargeAsAdult(offset, included, prices, product, hotel),
      ...prices.map(({ amount }) => amount ?? 0),
    ),
  };
}

/** The charges that a night's price can count on: none once Hooroo has refused them. */
export function extraChargesOf(product: Product, terms: Terms<Settings>): ExtraCharges {
  return terms.learned.extraCharges === "refused" ? NONE : wantedCharges(product, terms);
}

type OfferCharges = { offer: string; adult: Minor; child: Minor }[];

async function sendCharges(offers: OfferCharges, link: HoorooLink): Promise<Verdict> {
  const plans = offers.map(({ offer, adult, child }) =>
    tag(
      "RatePlan",
      { RatePlanCode: offer, IsCommissionable: "true" },
      nest(
        "Rates/Rate/AdditionalGuestAmounts",
        extraGuestAmount(AGE_CODE.adult, adult, link.currency),
        // Hooroo does not say up to what age a child is an infant, so both pay the same.
        extraGuestAmount(AGE_CODE.child, child, link.currency),
        extraGuestAmount(AGE_CODE.infant, child, link.currency),
      ),
    ),
  );
  const { markup } = ratePlansNotif(plans, link, link.now());
  const { errors } = await call(link, "Extra guests", link.settings.ratesPath, markup);
  if (errors.length > 0) {
    await link.learn({ extraCharges: "refused" });
    return { kind: "refused", reason: cite(errors.map(({ words }) => words)) };
  }
  await link.learn({ extraCharges: "sent" });
  return { kind: "applied" };
}

/** They are in the offer's Rate without dates, and an age that it leaves out has no charge. */
async function compareCharges(product: Product, link: HoorooLink): Promise<Compared[]> {
  const offer = await fetchOfferToday(product.channelRate, link);
  const undated = offer.descendants("Rate").find((rate) => rate.text("@Start") === undefined);
  if (!undated) return [];
  const { adult, child } = wantedCharges(product, link);
  const show = (amount: Minor) => asMessage(moneyParam(amount, link.currency));
  return (["adult", "child", "infant"] as const).map((guest) => {
    const held = undated
      .descendants("AdditionalGuestAmount")
      .find((one) => one.text("@AgeQualifyingCode") === AGE_CODE[guest]);
    const [ours, theirs] = [guest === "adult" ? adult : child, amountOf(held, link.currency) ?? 0];
    const what = msg("hooroo.extraChargeOf", { guest, name: roomRateName(product) });
    return { what, ours: show(ours), theirs: show(theirs), differs: ours !== theirs };
  });
}

/** The portal's own charges are left alone until the admin first asks for ours. Emptying the setting sets ours to 0. */
export function documents(terms: Terms<Settings>): ChannelDocument<Credentials, Settings>[] {
  if (!terms.settings.includedGuests && terms.learned.extraCharges === undefined) return [];
  const selling = terms.hotel.products.filter((product) => product.selling);
  const sold = uniqBy(selling, ({ channelRate }) => channelRate);
  const offers = sold.map((product) => {
    const { adult, child } = wantedCharges(product, terms);
    return { offer: product.channelRate, adult, child };
  });
  if (offers.length === 0) return [];
  const send = (_: unknown, link: HoorooLink) => sendCharges(offers, link);
  async function readBack(link: HoorooLink) {
    const compared: Compared[] = [];
    // Once the setting is emptied the charges are the portal's again, and Verify must not undo them.
    for (const product of link.settings.includedGuests ? sold : [])
      compared.push(...(await compareCharges(product, link)));
    return compared;
  }
  return [{ key: "extra-guests", label: msg("hooroo.extraGuestsDocument"), content: offers, send, readBack }];
}
