import { z } from "zod";
import { nameInput, textInput } from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { groupBy } from "../batching";
import { ChannelFailure } from "../channel-failure";
import type { CreatedHotel, HotelCreation } from "../contract/account";
import type { Product } from "../contract/terms";
import { joined } from "../reading";
import { type Credentials, NEW_HOTEL, type Settings, type WbpLink } from "./account";
import { call, idIn } from "./call";
import { imagesOf, ratePlanOf, roomOf } from "./set-up";
import { sendableTaxes, writeTaxes } from "./taxes";

const line = textInput(200).optional();
const schema = z.strictObject({
  firstName: nameInput,
  lastName: nameInput,
  email: z.email(asIssue(msg("setting.emailNeeded"))),
  country: z
    .string()
    .trim()
    .toUpperCase()
    .regex(/^[A-Z]{2}$/, asIssue(msg("setting.countryLetters"))),
  street: line,
  zip: line,
  city: line,
  phone: line,
});
type Details = z.output<typeof schema>;

function propertyOf(details: Details, products: Product[], { hotel, currency, timezone }: WbpLink) {
  const { firstName, lastName, email, country } = details;
  const { address: own, position, website, phone, photos = [] } = hotel.content?.property ?? {};
  const address = {
    address_line_1: details.street || own?.street || null,
    zip: details.zip || own?.postalCode || null,
    city: details.city || own?.city || null,
    state: own?.region ?? null,
    country,
  };
  const place = position && { lat: String(position.latitude), lon: String(position.longitude) };
  return {
    ...{ name: hotel.name, country, currency, timezone, firstname: firstName, lastname: lastName },
    ...{ email_default: email, email_channel_booking: email, email_contact: email },
    // Stay limits go with the calendar, and meals with each plan.
    ...{ default_min_los: 1, default_max_los: 0, breakfast: "", weekend: ["saturday", "sunday"] },
    images: imagesOf(photos),
    taxes: writeTaxes(sendableTaxes(hotel), currency),
    address: { ...address, ...place, website: website ?? null, phone: details.phone || phone || null },
    business_contact: { ...address, main_contact_name: `${firstName} ${lastName}` },
    rooms: [...groupBy(products, ({ roomId }) => String(roomId)).values()].flatMap((rates) =>
      rates[0] ? [{ ...roomOf(rates[0], hotel), rateplans: rates.map(ratePlanOf) }] : [],
    ),
  };
}

async function send(details: Details, products: Product[], link: WbpLink): Promise<CreatedHotel> {
  const reply = await call(link, "New hotel", "CreateProperty", {
    Property: propertyOf(details, products, link),
  });
  const hotelCode = idIn(reply, "property_id");
  if (!hotelCode) throw new ChannelFailure("refused", msg("webbookingpro.propertyUnnamed"));
  const password = idIn(reply, "property_password");
  const mappings = reply.list("room_mappings").flatMap((mapping) => {
    const [channelRoom, channelRate] = [idIn(mapping, "room_id"), idIn(mapping, "rate_id")];
    const ours = (name: string) => Number(mapping.text(`pms_${name}`) ?? mapping.text(`mya_${name}`));
    return channelRoom && channelRate
      ? [{ roomId: ours("room_id"), rateId: ours("rate_id"), channelRoom, channelRate }]
      : [];
  });
  // A rate that is named for two of ours is left for the admin to map.
  const byRate = groupBy(mappings, ({ channelRoom, channelRate }) => `${channelRoom} ${channelRate}`);
  return {
    hotelCode,
    credentials: password ? { password } : {},
    settings: { rooms: "ours" },
    learned: { taxes: sendableTaxes(link.hotel) },
    mappings: [...byRate.values()].filter(({ length }) => length === 1).flat(),
    instructions: joined([reply.text("instruction_text"), reply.text("instruction_link")], "\n") ?? null,
  };
}

export const createHotel: HotelCreation<Credentials, Settings, Details> = {
  placeholder: NEW_HOTEL,
  details: {
    schema,
    form: [
      { name: "firstName", label: msg("webbookingpro.firstName") },
      { name: "lastName", label: msg("webbookingpro.lastName") },
      { name: "email", label: msg("webbookingpro.email"), help: msg("webbookingpro.emailHelp") },
      { name: "country", label: msg("webbookingpro.country"), help: msg("webbookingpro.countryHelp") },
      { name: "street", label: msg("webbookingpro.street"), optional: true },
      { name: "zip", label: msg("webbookingpro.zip"), optional: true },
      { name: "city", label: msg("webbookingpro.city"), optional: true },
      { name: "phone", label: msg("webbookingpro.phone"), optional: true },
    ],
  },
  send,
};
