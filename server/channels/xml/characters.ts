const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const NAMED: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** XML 1.0 has no way to write control characters or half a surrogate pair. */
const withoutForbidden = (text: string) => text.replace(FORBIDDEN, "\ufffd");

/** Codes, dates and numbers, which are most of what is written. */
const PLAIN = /^[\w .:-]*$/;

/** Fit for text and for attributes. Line breaks become references, so a message stays on one line. */
export function escapeXml(text: string): string {
  if (PLAIN.test(text)) return text;
  return withoutForbidden(text).replace(/[&<>"\t\n\r]/g, (character) => {
    const name = Object.keys(NAMED).find((key) => NAMED[key] === character);
    return name ? `&${name};` : `&#${character.charCodeAt(0)};`;
  });
}

export function unescapeXml(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);/g, (_, name: string) => {
    const code = Number(name.replace("#", "0"));
    return NAMED[name] ?? withoutForbidden(String.fromCodePoint(code <= 0x10ffff ? code : 0));
  });
}
