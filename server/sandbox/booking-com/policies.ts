import { memoize } from "es-toolkit";
import type { Reply, World } from "../core/channel";
import type { Hotel } from "../core/state";
import { find, findAll, readXml, type XmlElement } from "../xml/read-xml";
import { element, nest, rewrite } from "../xml/write-xml";
import { otaReply, RequestError, schemaError, xmlReply } from "./replies";

const MOST_BUCKETS = 3;
const OLDEST_CHILD = 17;

/** What a hotel has before anything is sent, as if entered in the extranet. */
const FIRST_POLICIES =
  '<Policies><Policy><PolicyInfo CheckInTime="15:00" CheckOutTime="11:00" AcceptedGuestType="ChildrenAllowed"/>' +
  '<PetsPolicies PetsAllowedCode="Pets Not Allowed"/></Policy></Policies>';

const policiesOf = (hotel: Hotel) => hotel.documents?.policies ?? FIRST_POLICIES;

const bucketElements = (policies: XmlElement | undefined) =>
  findAll(policies, "Policy", "TPA_Extensions", "AgeBuckets", "AgeBucket");

function readBuckets(policies: XmlElement | undefined) {
  return bucketElements(policies).map(({ attributes }) => ({
    id: attributes.AgeBucketID,
    minAge: Number(attributes.MinAge),
    maxAge: Number(attributes.MaxAge),
  }));
}

/** Kept, since every child price of every night asks for them. */
const bucketsIn = memoize((policies: string) => readBuckets(readXml(policies).root));

export const bucketsOf = (hotel: Hotel) => bucketsIn(policiesOf(hotel));

export function describeHotel(_: XmlElement, hotel: Hotel): Reply {
  const attributes = { HotelName: hotel.name, ID: hotel.hotelCode, CurrencyCode: hotel.currency };
  const content = element("HotelDescriptiveContent", attributes, { xml: policiesOf(hotel) });
  return xmlReply(200, nest("OTA_HotelDescriptiveInfoRS/HotelDescriptiveContents", content));
}

function whyInvalid(policies: XmlElement): string | null {
  const buckets = readBuckets(policies);
  const info = find(policies, "Policy", "PolicyInfo")?.attributes;
  if (!buckets[0]) return null;
  if (info?.AcceptedGuestType !== "ChildrenAllowed") return "Age buckets need ChildrenAllowed";
  if (buckets.length > MOST_BUCKETS) return `A property has at most ${MOST_BUCKETS} age buckets`;
  if (Number(info.MinGuestAge ?? 0) !== buckets[0].minAge) return "MinGuestAge should be the first MinAge";
  const inOrder = buckets.every(
    ({ minAge, maxAge }, index) =>
      minAge > (buckets[index - 1]?.maxAge ?? -1) && minAge <= maxAge && maxAge <= OLDEST_CHILD,
  );
  return inOrder ? null : `Age buckets should rise from 0 to ${OLDEST_CHILD} without overlapping`;
}

/** Whatever the request leaves out of the policies is gone. */
export function overlayPolicies(content: XmlElement, hotel: Hotel, world: World): Reply {
  const policies = find(content, "Policies");
  if (content.attributes.HotelDescriptiveContentNotifType !== "Overlay" || !policies)
    throw schemaError("Policies and HotelDescriptiveContentNotifType 'Overlay' are required");
  const message = whyInvalid(policies);
  if (message) throw new RequestError(400, { code: "INVALID_CHILD_POLICY", message });

  // Inference: ids go by position, as in the published example.
  for (const [index, { attributes }] of bucketElements(policies).entries()) {
    attributes.AgeBucketID = String(index + 1);
  }
  hotel.documents = { ...hotel.documents, policies: rewrite(policies).xml };
  world.store.changed();
  return otaReply("OTA_HotelDescriptiveContentNotifRS", 200, []);
}
