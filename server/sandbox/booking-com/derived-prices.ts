import { findRate, forgetAgePrices } from "../core/calendar";
import type { Reply, World } from "../core/channel";
import type { Hotel, Room } from "../core/state";
import { find, findAll, readXml, type XmlElement } from "../xml/read-xml";
import { rewrite } from "../xml/write-xml";
import { inactiveRate, invalidRoom } from "./check-updates";
import { checkChildPrices, readChildPrices, toAgePrices } from "./child-prices";
import { derivedRulesKey } from "./pricing";
import { availabilityReply, type Finding, RequestError, schemaError } from "./replies";
import { ownerOf } from "./updates";

function checkRate(hotel: Hotel, room: Room, rate: XmlElement): Finding | undefined {
  const { id = "", leading_occupancy: leading } = rate.attributes;
  if (!findRate(room, id)) return inactiveRate(room.code, id);
  const parties = [leading, ...findAll(rate, "occupancy").map(({ attributes }) => attributes.persons)];
  const fit = parties.every((persons) => Number(persons) >= 1 && Number(persons) <= room.maxAdults);
  if (!fit || parties.length < 2 || new Set(parties).size < parties.length) {
    const message = "Each occupancy should fit the room and differ from leading_occupancy";
    return { code: "OCCUPANCY_INVALID", message };
  }
  return checkChildPrices(hotel, "derived", readChildPrices(find(rate, "additional_guests")));
}

/** Keeps each rate's rules as the document "derived <room> <rate>". Inference: one error refuses them all. */
export function setDerivedPrices(request: XmlElement, account: Hotel[], world: World): Reply {
  const rules = findAll(request, "rooms", "room").flatMap((room) => {
    const { id = "" } = room.attributes;
    const owner = ownerOf(account, id);
    if (!owner) throw new RequestError(400, invalidRoom(id));
    return findAll(room, "rates", "rate").map((rate) => {
      const flaw = checkRate(owner.hotel, owner.room, rate);
      if (flaw) throw new RequestError(400, { ...flaw, room: id, rate: rate.attributes.id });
      return { hotel: owner.hotel, room: id, rate: rate.attributes.id ?? "", xml: rewrite(rate).xml };
    });
  });
  if (rules.length === 0) throw schemaError("A room with a rate is required");
  for (const { hotel, room, rate, xml } of rules) {
    hotel.documents = { ...hotel.documents, [derivedRulesKey(room, rate)]: xml };
    // They overwrite the child prices of single nights.
    forgetAgePrices(hotel, room, rate);
  }
  world.store.changed();
  return availabilityReply(200, []);
}

/** What each number of guests pays beside the night's price, and what children pay on a night without prices of its own. */
export function readDerivedRules(hotel: Hotel, room: Room, rate: string) {
  const xml = hotel.documents?.[derivedRulesKey(room.code, rate)];
  const root = xml && readXml(xml).root;
  if (!root) return null;
  const differences = new Map([[Number(root.attributes.leading_occupancy), "0"]]);
  for (const { attributes } of findAll(root, "occupancy"))
    differences.set(Number(attributes.persons), attributes.additional ?? "0");
  return { differences, agePrices: toAgePrices(hotel, readChildPrices(find(root, "additional_guests"))) };
}
