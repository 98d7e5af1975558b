// A comment, a CDATA section, a tag (whose attributes may hold ">"), text, or a tag that was cut short.
const TOKEN = /<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>|[^<]+|</g;
// A string, a list of plain values (kept on one line), punctuation, or space.
const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|\[[^[\]{}"]*\]|[{}[\],:]|\s+/g;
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

/** By its tokens, since parsing it would turn 120.50 into 120.5. */
function indentJson(json: string): string {
  let depth = 0;
  const line = (by: number) => {
    depth = Math.max(0, depth + by);
    return `\n${"  ".repeat(Math.min(depth, MAX_DEPTH))}`;
  };
  return json.trim().replace(JSON_TOKEN, (token) => {
    if (token === "{" || token === "[") return token + line(1);
    if (token === "}" || token === "]") return line(-1) + token;
    return token === "," ? token + line(0) : token === ":" ? ": " : token.trim();
  });
}

/** XML and JSON with one element to a line. Anything else stays as it is. */
export function indentMessage(body: string): string {
  if (/^\s*[{[]/.test(body)) return indentJson(body);
  return body.trimStart().startsWith("<") ? indentXml(body) : body;
}
