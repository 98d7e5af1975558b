import { escapeXml } from "./characters";

/** Finished XML. It is not a string, so that text can never be taken for markup. */
export interface Markup {
  readonly xml: string;
}

type Attributes = Record<string, string | number | null | undefined>;
export type Content = Markup | string | number | null | undefined | false | Content[];

function write(content: Content): string {
  if (content === null || content === undefined || content === false) return "";
  if (Array.isArray(content)) return content.map(write).join("");
  return typeof content === "object" ? content.xml : escapeXml(String(content));
}

/** Escapes all text, and leaves out the attributes and children that are null or undefined. */
export function tag(name: string, attributes: Attributes = {}, ...children: Content[]): Markup {
  const written = Object.entries(attributes)
    .map(([key, value]) => (value === null || value === undefined ? "" : ` ${key}="${write(value)}"`))
    .join("");
  const inner = write(children);
  return { xml: inner ? `<${name}${written}>${inner}</${name}>` : `<${name}${written}/>` };
}

/** `nest("Rates/Rate", x)` is `<Rates><Rate>x</Rate></Rates>`. */
export function nest(path: string, ...children: Content[]): Markup {
  const [name = path, ...rest] = path.split("/");
  return tag(name, {}, rest.length > 0 ? nest(rest.join("/"), children) : children);
}

/** To the length that a schema allows, which counts characters and not UTF-16 units. */
export function cut(text: string | undefined, length: number): string | undefined {
  return text ? [...text].slice(0, length).join("") : undefined;
}

export function xmlDocument(root: Markup): string {
  return `<?xml version="1.0" encoding="UTF-8"?>${root.xml}`;
}
