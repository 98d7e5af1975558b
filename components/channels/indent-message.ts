// A comment, a CDATA section, a tag (whose attributes may hold ">"), text, or a tag that was cut short.
const TOKEN = /<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>|[^<]+|</g;
const MAX_DEPTH = 30;

const opens = (token: string) => /^<[^/!?]/.test(token) && !token.endsWith("/>");
const closes = (token: string) => token.startsWith("</");

/** Not a parser, since the messages most worth reading are the malformed and the cut short. */
function indentXml(xml: string): string {
  const lines: string[] = [];
  let depth = 0;
  // An element that holds only text stays on one line.
  let inLeaf = false;
  for (const token of xml.match(TOKEN) ?? []) {
    if (!token.trim()) continue;
    if (closes(token)) depth = Math.max(0, depth - 1);
    const joins: boolean = inLeaf && (closes(token) || !/^<(?!!\[)/.test(token));
    lines.push(joins ? lines.pop() + token : "  ".repeat(Math.min(depth, MAX_DEPTH)) + token.trim());
    if (opens(token)) depth++;
    inLeaf = opens(token) || (joins && !closes(token));
  }
  return lines.join("\n");
}

/** XML with one element to a line. Anything else stays as it is. */
export function indentMessage(body: string): string {
  return body.trimStart().startsWith("<") ? indentXml(body) : body;
}
