import { XMLParser, XMLValidator } from "fast-xml-parser";

export interface XmlElement {
  /** Without its prefix. */
  name: string;
  namespace: string | undefined;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
}

type XmlDocument = { root: XmlElement; error?: undefined } | { root?: undefined; error: string };

/** The parser's ordered form: the node's name leads to its content, and ":@" to its attributes. */
type ParsedNode = Record<string, ParsedNode[]> & { ":@"?: Record<string, string>; "#text"?: string };

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  cdataPropName: "#cdata",
  ignoreDeclaration: true,
  ignorePiTags: true,
});

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

export function readXml(source: string): XmlDocument {
  if (source.includes("<!DOCTYPE")) return { error: "A DOCTYPE is not allowed" };
  // The parser alone would accept a truncated document.
  const validity = XMLValidator.validate(source);
  if (validity !== true) return { error: validity.err.msg };
  try {
    const [root, second] = elementsOf(parser.parse(source), {});
    return root && !second ? { root } : { error: "A document has exactly one root element" };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

function elementsOf(nodes: ParsedNode[], inherited: XmlElement["attributes"]): XmlElement[] {
  return nodes.flatMap((node) => {
    const tag = Object.keys(node).find((key) => key !== ":@");
    if (!tag || tag.startsWith("#")) return [];
    const content = node[tag] ?? [];
    const attributes = Object.fromEntries(
      Object.entries(node[":@"] ?? {}).map(([name, value]) => [name, decode(value)]),
    );
    const visible = { ...inherited, ...attributes };
    const colon = tag.indexOf(":");
    return {
      name: tag.slice(colon + 1),
      namespace: visible[colon < 0 ? "xmlns" : `xmlns:${tag.slice(0, colon)}`],
      attributes,
      children: elementsOf(content, visible),
      text: content.map((part) => part["#cdata"]?.[0]?.["#text"] ?? decode(part["#text"] ?? "")).join(""),
    };
  });
}

function decode(text: string): string {
  return text.replace(/&(?:(#x[\da-fA-F]+|#\d+|\w+);)?/g, (reference, name = "") => {
    if (name.startsWith("#")) return String.fromCodePoint(Number(`0${name.slice(1)}`));
    const character = ENTITIES.get(name);
    if (!character) throw new Error(`'${reference}' is not a known entity`);
    return character;
  });
}

/** Every element at the end of the path. */
export function findAll(from: XmlElement | undefined, ...path: string[]): XmlElement[] {
  return path.reduce(
    (parents, name) => parents.flatMap((parent) => parent.children.filter((child) => child.name === name)),
    from ? [from] : [],
  );
}

export function find(from: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return findAll(from, ...path)[0];
}
