import type { Content } from "@/domain/content/content";
import type { Photo } from "@/domain/content/photo";

function photoOf(id: string, captions: Photo["captions"]): Photo {
  const at = (size: string) => `https://hotel.example/${id}/${size}.jpg`;
  const urls = { large: at("large"), medium: at("medium"), small: at("small") };
  return { id, captions, width: 2048, height: 1365, urls };
}

/** A hotel that has filled everything in, alike for every room type and plan. */
export const CONTENT: Content = {
  property: {
    descriptions: { en: "By the water", de: "Am Wasser" },
    address: { street: "Quay 1", postalCode: "1200-109", city: "Lisbon", region: "Lisboa", country: "PT" },
    position: { latitude: 38.7, longitude: -9.14 },
    phone: "+351 210 000 000",
    email: "desk@hotel.example",
    website: "https://hotel.example",
    checkInFrom: "15:00",
    checkInUntil: "22:00",
    checkOutUntil: "11:00",
    amenities: ["free-wifi", "paid-parking"],
    photos: [photoOf("front", {})],
  },
  roomType: () => ({
    descriptions: { en: "Bright & quiet", "pt-BR": "Claro", fil: "Maliwanag" },
    beds: [
      { kind: "single", count: 2 },
      { kind: "sofa-bed", count: 1 },
    ],
    squareMetres: 24,
    amenities: ["non-smoking", "balcony", "private-bathroom", "shower", "separate-toilet"],
    views: ["sea", "harbour"],
    photos: [photoOf("bed", { en: "The bed" })],
  }),
  ratePlan: () => ({
    descriptions: { de: "Flexibel buchen." },
    breakfastServed: [],
    dinnerServed: [],
    photos: [],
  }),
};
