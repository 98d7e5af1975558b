import type { Bed, RoomTypeDetails } from "@/domain/content/content";
import type { BedKind, RoomAmenity, View } from "@/domain/content/vocabulary";
import { upTo } from "@/domain/up-to";
import { type Content, nest, tag } from "../xml/write";

/** Undefined is a bed of no stated size. Futons are not to be counted, and a cot is no bed for a guest. */
const BEDS: Record<BedKind, (string | undefined)[]> = {
  single: ["single"],
  "small-double": ["semi_double"],
  double: ["double"],
  queen: ["queen"],
  king: ["king"],
  "sofa-bed": [undefined],
  bunk: ["single", "single"],
  futon: [],
  cot: [],
};

const VIEWS: Record<View, string> = {
  sea: "Ocean",
  "partial-sea": "PartialOcean",
  beach: "Beach",
  bay: "Bay",
  harbour: "Harbor",
  marina: "Marina",
  lagoon: "Lagoon",
  lake: "Lake",
  river: "River",
  pool: "Pool",
  garden: "Garden",
  courtyard: "Courtyard",
  park: "Park",
  city: "City",
  street: "Street",
  mountain: "Mountain",
  piste: "Piste",
  forest: "Forest",
  countryside: "Countryside",
  nature: "Nature",
  dune: "Dune",
  "golf-course": "GolfCourse",
  castle: "Castle",
  pyramid: "Pyramid",
  airport: "Airport",
};

type Has = (amenity: RoomAmenity) => boolean;

/** An amenity that the hotel has not ticked is unsaid, so nothing is ever sent as false. */
function bathAndToilet(has: Has): Content {
  if (has("shared-bathroom")) return null;
  const ticked = (amenity: RoomAmenity) => (has(amenity) ? "true" : undefined);
  const own = has("private-bathroom");
  const hasBath = own || has("bathtub") || has("shower");
  const hasToilet = own || has("separate-toilet") || has("electronic-bidet") || has("accessible-toilet");
  if (!hasBath && !hasToilet) return null;
  return tag(
    "BathAndToilet",
    { relation: hasBath && has("separate-toilet") ? "separate" : undefined },
    hasBath && tag("Bath", { bathtub: ticked("bathtub"), shower: ticked("shower") }),
    hasToilet &&
      tag("Toilet", {
        electronic_bidet: ticked("electronic-bidet"),
        mobility_accessible: ticked("accessible-toilet"),
      }),
  );
}

function bedsOf({ kind, count, widthCm, lengthCm }: Bed): Content[] {
  const side = (name: string, number?: number | null) => (number ? tag(name, { unit: "cm", number }) : null);
  return upTo(count)
    .flatMap(() => BEDS[kind])
    .map((size) => tag("Bed", { size }, side("Width", widthCm), side("Length", lengthCm)));
}

/** In the order of Google's schema. */
export function roomFeatures({ beds, amenities, views }: RoomTypeDetails): Content {
  const has: Has = (amenity) => amenities.includes(amenity);
  const flag = (name: string, amenity: RoomAmenity) => has(amenity) && tag(name);
  const listed = beds.flatMap(bedsOf);
  const isJapanese = has("japanese-style") || beds.some(({ kind }) => kind === "futon");
  const withBeds = isJapanese ? "japanese_western" : "western";
  // Google hides a room without a style from guests who filter by beds.
  const style = listed.length > 0 ? withBeds : isJapanese && "japanese";
  const features = [
    style && nest("JapaneseHotelRoomStyle", style),
    listed.length > 0 && nest("Beds", listed),
    flag("Suite", "suite"),
    flag("Capsule", "capsule"),
    has("shared-room") && nest("Roomsharing", "shared"),
    flag("Outdoor", "outdoor"),
    flag("MobilityAccessible", "wheelchair-accessible"),
    has("non-smoking") ? nest("Smoking", "non_smoking") : has("smoking") && nest("Smoking", "smoking"),
    bathAndToilet(has),
    flag("OpenAirBath", "open-air-bath"),
    flag("AirConditioning", "air-conditioning"),
    flag("Balcony", "balcony"),
    views.length > 0 && nest("Views", ...views.map((view) => tag(`${VIEWS[view]}View`))),
  ];
  return features.some(Boolean) && nest("RoomFeatures", features);
}
