import { removeIdentityDocuments } from "./identity-documents";

// Works on the text itself, never on a parsed tree, so that a malformed message is cleaned as well
// as a good one. No pattern can rescan more than a bounded stretch, which keeps the time linear.

const QUOTE = String.raw`(?:\\?["']|&quot;)`;
const AFTER_TAG = String.raw`(?:\s[^<>]{0,200})?(?:>|&gt;)\s*(?:<(?:\w+:)?PlainText>\s*)?(?:<!\[CDATA\[\s*)?`;
const AFTER_KEY = String.raw`${QUOTE}?\s*(?:(?:[:=#.-]{1,2}|is\b:?)\s*)?(?:${QUOTE} *)?`;

/** Matches a field's name with whatever leads to its value (group 1), and the value (group 2). */
function field(names: string, value: string): RegExp {
  return new RegExp(`((?:${names})(?:${AFTER_TAG}|${AFTER_KEY}))(${value})`, "gi");
}

const NUMBER_FIELD = field(
  String.raw`(?:card|(?<![a-z])cc)[ _-]?(?:number|num|no|nr)|\bpan`,
  String.raw`\d(?:[ -]?\d){7,18}(?![ -]?\d)`,
);
const SECRET_FIELDS = [
  field(
    String.raw`(?:cv[vcn]2?|\bcsc|\bccv)(?:[ _-]?(?:code|number))?|(?:series|security|card|cc)[ _-]?code|card[ _-]?verification[ _-]?(?:code|value)`,
    String.raw`\d{3,4}(?!\d)`,
  ),
  // OpenTravel's ExpireDate is a card's when it has four digits, and a rate's when it is a date.
  field("cc_expiration_date|ExpireDate", String.raw`\d\d\/?\d\d(?:\d\d)?(?![\d-])`),
  field(String.raw`\bCAVV`, String.raw`[\w+/=]{20,}`),
];
/** Guests write "4111 1111 1111 1111 12/30 123". */
const CODE_AFTER_EXPIRY =
  /(\*{4}\d{4}[\s,;]{1,5}(?:exp[a-z.: ]{0,12})?\d\d[/ ]\d{2,4}[\s,;]{1,5}(?:[a-z]{1,12}[\s:]{1,3})?)\d{3,4}\b/gi;

/** The issuers' prefixes, each with the lengths that it issues. */
const ISSUED = [
  /^4(?:\d{12}|\d{15}|\d{18})$/, // Visa
  /^(?:5[1-5]|2[2-7])\d{14}$/, // Mastercard, Mir
  /^3[47]\d{13}$/, // American Express
  /^3[0689](?:\d{12}|\d{14})$/, // Diners Club
  /^(?:35|5[06-8]|6\d|8[12])\d{14,17}$/, // JCB, Maestro, Discover, UnionPay, RuPay
];

function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (let index = 0; index < digits.length; index++) {
    const value = Number(digits[digits.length - 1 - index]) * (index % 2 ? 2 : 1);
    sum += value > 9 ? value - 9 : value;
  }
  return sum % 10 === 0;
}

const isCardNumber = (digits: string) => ISSUED.some((issued) => issued.test(digits)) && passesLuhn(digits);
const digitsOf = (text: string) => text.replace(/\D/g, "");
const mask = (digits: string) => digits.slice(-4).padStart(digits.length, "*");

/** Where a number can start: a digit from 2 to 8 that follows no other. */
const CANDIDATE = /(?<!\d)[2-8](?:(?:\s{1,2}|\s?[./\u2013-]\s?)?\d){12,18}(?!\d)/g;

/** The longest run of whole digit groups at the candidate's start that is a card number. */
function cardAtStart(candidate: string, standsAlone: boolean): string | null {
  // Lists of dates and prices have short groups. A card has them only when it stands alone, or at its end.
  if (standsAlone && !/[./]/.test(candidate) && isCardNumber(digitsOf(candidate))) return candidate;
  let run = /^(?:\d{4,}\D+)*\d+/.exec(candidate)?.[0] ?? "";
  while (run && !isCardNumber(digitsOf(run))) run = run.replace(/\D*\d+$/, "");
  return run || null;
}

const ENCLOSING_FIELD =
  /(?:<([\w:]+)(?:\s[^<>]*)?>\s*(?:<!\[CDATA\[)?|\s([\w:]+)\s*=\s*["']\s*|"(\w+)"\s*:\s*"?)[\w-]*$/;
const REFERENCE_NAME =
  /(?:^|[_:])(?:ids?|IDs?|Id)$|[a-z](?:Id|ID)s?$|ResID_Value|EchoToken|(?:Hotel|Plan|Type)Code$|[Rr]eference|[Cc]onfirmation|(?:[Bb]ooking|[Rr]eservation)_?[Nn]umber/;

const enclosingField = (before: string) => ENCLOSING_FIELD.exec(before)?.slice(1).join("") ?? "";

function inReference(before: string): boolean {
  const name = enclosingField(before);
  return REFERENCE_NAME.test(name) && !/card/i.test(name);
}

/** A booking reference such as "CVC-1001" only looks like a field and its value. */
function maskField(text: string, pattern: RegExp, masked: (value: string) => string): string {
  return text.replace(pattern, (whole, lead: string, value: string, at: number) =>
    inReference(text.slice(Math.max(0, at - 120), at)) ? whole : lead + masked(value),
  );
}

/** Whether the text before a number shows it to be a booking reference or a telephone number. */
function isSpared(before: string, digits: string): boolean {
  if (inReference(before)) return true;
  return digits.length < 15 && (/phone/i.test(enclosingField(before)) || /(?<!\w)\+$/.test(before));
}

function maskByChecksum(text: string): string {
  const candidates = new RegExp(CANDIDATE);
  let cleaned = "";
  let done = 0;
  for (let match = candidates.exec(text); match; match = candidates.exec(text)) {
    const before = text.slice(Math.max(0, match.index - 120), match.index);
    const card = cardAtStart(match[0], !/\d[\s.-]$/.test(before.slice(-2)));
    candidates.lastIndex = match.index + (card?.length ?? 1);
    if (!card || isSpared(before, digitsOf(card))) continue;
    cleaned += text.slice(done, match.index) + mask(digitsOf(card));
    done = candidates.lastIndex;
  }
  return cleaned + text.slice(done);
}

/** A digit or separator written as a character reference would hide a number from the patterns. */
function spellOutDigits(text: string): string {
  return text.replace(/&#(\d{1,7}|x[\da-f]{1,6});/gi, (reference, code: string) => {
    const character = String.fromCodePoint(Math.min(Number(`0${code}`), 0xffff));
    return /[\d \u00a0]/.test(character) ? character : reference;
  });
}

/** A masked JSON number has to become a string. */
function quoteBareMasks(text: string): string {
  if (!/^\s*[[{]\s*["[{\d*]/.test(text)) return text;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|(\*+\d*)/g, (token, bare) => (bare ? `"${bare}"` : token));
}

/**
 * Masks card numbers down to their last four digits, and security codes and expiry dates wholly,
 * in XML, JSON or any other text. Well-formed XML and JSON stay so. Every message passes through here
 * before it is kept, so identity documents go at the same time.
 */
export function removeCards(text: string): string {
  const original = spellOutDigits(text);
  let cleaned = maskField(removeIdentityDocuments(original), NUMBER_FIELD, (value) => mask(digitsOf(value)));
  for (const secret of SECRET_FIELDS) cleaned = maskField(cleaned, secret, () => "***");
  cleaned = maskByChecksum(cleaned).replace(CODE_AFTER_EXPIRY, "$1***");
  return cleaned === original ? text : quoteBareMasks(cleaned);
}

/** Each brand's codes. The usual one is first. */
const BRAND_CODES = Object.entries({
  "American Express": ["AX"],
  "Diners Club": ["DN", "DC"],
  Discover: ["DS"],
  JCB: ["JC"],
  Maestro: ["MA", "TO"],
  Mastercard: ["MC", "CA"],
  UnionPay: ["CU", "UP"],
  Visa: ["VI", "VS"],
});

/** A code that is not known stands for itself. */
export function brandOf(code: string | undefined): string | undefined {
  return code
    ? (BRAND_CODES.find(([, codes]) => codes.includes(code.toUpperCase()))?.[0] ?? code)
    : undefined;
}

export const codeOfBrand = (brand: string | null) => BRAND_CODES.find(([name]) => name === brand)?.[1][0];

/** What we keep of a card, from a number that may already be masked. */
export function describeCard(
  number: string | undefined,
  brand: string | undefined,
): { brand: string | null; lastFour: string } | null {
  const lastFour = /\d{4}$/.exec(number?.replace(/[\s-]/g, "") ?? "")?.[0];
  return lastFour ? { brand: brand ?? null, lastFour } : null;
}
