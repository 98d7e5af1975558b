import type { XmlElement } from "./read-xml";

/** Markup that is ready to send. A plain string is always text, and is escaped. */
export interface Markup {
  readonly xml: string;
}

type Content = Markup | string | number | false | undefined | Content[];
type Attributes = Record<string, string | number | undefined>;

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const NOT_IN_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** Line breaks become references too, which keeps a message on one line. */
function escapeText(text: string | number): string {
  return String(text)
    .replace(NOT_IN_XML, "\uFFFD")
    .replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

function render(content: Content): string {
  if (content === undefined || content === false) return "";
  if (Array.isArray(content)) return content.map(render).join("");
  return typeof content === "object" ? content.xml : escapeText(content);
}

export function element(name: string, attributes: Attributes = {}, ...content: Content[]): Markup {
  const written = Object.entries(attributes).map(([attribute, value]) =>
    value === undefined ? "" : ` ${attribute}="${escapeText(value)}"`,
  );
  const opening = `<${name}${written.join("")}`;
  const inner = render(content);
  return { xml: inner ? `${opening}>${inner}</${name}>` : `${opening}/>` };
}

/** Elements without attributes, each inside the one before: `nest("Rates/Rate", content)`. */
export function nest(path: string, ...content: Content[]): Markup {
  const [name = path, ...inner] = path.split("/");
  return element(name, {}, inner.length > 0 ? nest(inner.join("/"), content) : content);
}

/** An element that was read, written again. */
export function rewrite({ name, attributes, text, children }: XmlElement): Markup {
  return element(name, attributes, text.trim(), children.map(rewrite));
}

export function xmlDocument(root: Markup): string {
  return `<?xml version="1.0" encoding="UTF-8"?>${root.xml}`;
}
