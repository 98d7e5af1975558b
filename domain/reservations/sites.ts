import { msg, type Words } from "../message";
import { wordsOf } from "../typed/text";

export const DIRECT = "Direct";
/** Stands for the site of a booking whose file named none. */
export const IMPORTED = "Imported";

/** The message that words one of those two. Any other name is a brand, or the hotel's own. */
export function siteCode(name: string) {
  if (name === DIRECT) return "booking.direct";
  return name === IMPORTED ? "reservations.imported" : null;
}

export function siteWords(name: string): Words {
  const code = siteCode(name);
  return code ? msg(code) : name;
}

/** The booking sites that other systems name in many ways, with how their spellings begin. */
const SITES: [name: string, spellings: RegExp][] = [
  ["Booking.com", /^(?:booking ?com|bdc|bcom)\b|^booking$/],
  ["Airbnb", /^(?:air ?b ?n ?b|air b b)\b/],
  ["Expedia", /^(?:a )?expedia\b/],
  ["Hotels.com", /^hotels ?com\b/],
  ["Vrbo", /^(?:vrbo|home ?away|fewo ?direkt|abritel)\b/],
  ["Agoda", /^agoda\b/],
  ["Hostelworld", /^hostel ?world\b/],
  ["HRS", /^hrs\b/],
  ["Trip.com", /^(?:trip ?com|ctrip)\b/],
  [DIRECT, /^(?:direct[aoe]?|direkt|dirett[ao]|diret[ao]|direct booking|direktbuchung)$/],
];

/** The usual name of the site that a text such as "BookingCom (channel collect)" means, if it is one we know. */
export function siteNamed(text: string): string | undefined {
  const words = wordsOf(text).join(" ");
  return SITES.find(([, spellings]) => spellings.test(words))?.[0];
}

/** Equal for two spellings of one site, known or not. */
export function siteKey(text: string): string {
  return wordsOf(siteNamed(text) ?? text).join("");
}

export const SITE_NAMES = SITES.map(([name]) => name);
