import { join } from "node:path";
import { NO_PROPERTY_DETAILS } from "@/domain/content/content";
import { settingsSchema } from "@/server/channels/google/account";
import { landing } from "@/server/channels/google/landing";
import { CONTENT } from "@/server/channels/testing/content";
import type { Check } from "./check";
import { validate } from "./schemas";

const SCHEMAS = { "hotel-list.xml": "local_feed.xsd", "landing-pages.xml": "point_of_sale.xsd" };

export async function checkGoogleListing(folder: string): Promise<Check[]> {
  const full = { ...CONTENT.property, hotelCode: "H1", name: "Quay & Sea" };
  const address = { street: "1 Quay", postalCode: null, city: "Porto", region: null, country: "PT" };
  const bare = { ...NO_PROPERTY_DETAILS, address, phone: "1", hotelCode: "H2", name: "Annex" };
  const files = landing.files([full, bare], {
    settings: settingsSchema.parse({}),
    url: "https://book.example/from",
  });

  const checks: Check[] = [];
  for (const [name, entry] of Object.entries(SCHEMAS)) {
    const xml = files.find(({ fileName }) => fileName === name)?.text ?? "";
    const [problem = null] = await validate(join(folder, "schemas", "google-listing"), entry, [
      { name, xml },
    ]);
    checks.push({ name: `google-listing: ${name}`, problem });
  }
  return checks;
}
