const ATTRIBUTE = String.raw`\s+([\w:.-]+)\s*=\s*(?:"[^"<]*"|'[^'<]*')`;
const DOCUMENT = new RegExp(String.raw`(<(?:\w+:)?Document)((?:${ATTRIBUTE})+)`, "g");
const KEPT = /^(?:BirthDate|Gender|xmlns(?::.*)?)$/;

/**
 * Takes the number, the issuer, the nationality and the rest out of OpenTravel's passports and licences. The
 * holder's birth date and gender stay, since The Hotel Network has no other place for them.
 */
export function removeIdentityDocuments(text: string): string {
  return text.replace(
    DOCUMENT,
    (_, start: string, attributes: string) =>
      start + attributes.replace(new RegExp(ATTRIBUTE, "g"), (whole, name) => (KEPT.test(name) ? whole : "")),
  );
}
