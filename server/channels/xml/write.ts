import { escapeXml } from "./characters";

/** Finished XML. It is not a string, so that text can never be taken for markup. */
export interface Markup {
  readonly xml: string;
}

type Attributes = Record<string, string | number | null | undefined>;
export type Content = Markup | string | number | null | undefined | false | Content[];

// A full sync writes a few hundred thousand elements, so these loop and concatenate, and allocate little.

function write(content: Content): string {
  if (content === null || content === undefined || content === false) return "";
  if (typeof content !== "object") return escapeXml(String(content));
  if (!Array.isArray(content)) return content.xml;
  let xml = "";
  for (const part of content) xml += write(part);
  return xml;
}

function element(name: string, attributes: string, inner: string): Markup {
  return { xml: inner ? `<${name}${attributes}>${inner}</${name}>` : `<${name}${attributes}/>` };
}

/** Escapes all text, and leaves out the attributes and children that are null or undefined. */
export function tag(name: string, attributes: Attributes = {}, ...children: Content[]): Markup {
  let written = "";
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== null && value !== undefined) written += ` ${key}="${write(value)}"`;
  }
  return element(name, written, write(children));
}

/** `nest("Rates/Rate", x)` is `<Rates><Rate>x</Rate></Rates>`. */
export function nest(path: string, ...children: Content[]): Markup {
  const slash = path.indexOf("/");
  if (slash < 0) return element(path, "", write(children));
  return element(path.slice(0, slash), "", nest(path.slice(slash + 1), children).xml);
}

/** To the length that a schema allows, which counts characters and not UTF-16 units. */
export function cut(text: string | undefined, length: number): string | undefined {
  return text ? [...text].slice(0, length).join("") : undefined;
}

/** An element for a text that may be missing, and may be too long. */
export function optionalText(name: string, text: string | undefined, length: number): Content {
  return text && nest(name, cut(text, length));
}

export function xmlDocument(root: Markup): string {
  return `<?xml version="1.0" encoding="UTF-8"?>${root.xml}`;
}
