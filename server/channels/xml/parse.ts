import { XMLParser, XMLValidator } from "fast-xml-parser";
import { msg } from "@/domain/message";
import { MAX_DEPTH } from "@/domain/nesting";
import { Refusal } from "@/domain/refusal";
import { unescapeXml } from "./characters";

/** Names have no prefix. Values are trimmed text, and an empty one counts as absent. */
export class XmlElement {
  constructor(
    readonly name: string,
    readonly children: XmlElement[],
    readonly attributes: ReadonlyMap<string, string>,
    private readonly content: string,
  ) {}

  /** The elements at a path such as "RoomStays/RoomStay", in document order. */
  all(path: string): XmlElement[] {
    let found: XmlElement[] = [this];
    for (const name of path.split("/")) {
      found = found.flatMap((element) => element.children.filter((child) => child.name === name));
    }
    return found;
  }

  first(path: string): XmlElement | undefined {
    return this.all(path)[0];
  }

  /** The elements of that name at any depth. */
  descendants(name: string): XmlElement[] {
    return this.children.flatMap((child) => (child.name === name ? [child] : child.descendants(name)));
  }

  /** The values at a path, which may end in an attribute: "TimeSpan/@Start", "@ID". */
  texts(path: string): string[] {
    const [elementPath, attribute] = path.split(/\/?@/);
    return (elementPath ? this.all(elementPath) : [this])
      .map((element) => (attribute ? element.attributes.get(attribute) : element.content) ?? "")
      .filter((text) => text !== "");
  }

  /** The first value at a path, or this element's own text. */
  text(path = ""): string | undefined {
    return this.texts(path)[0];
  }
}

// References are left to `unescapeXml`, which knows the numeric ones and no others.
const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "@",
  removeNSPrefix: true,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  cdataPropName: "#cdata",
  ignoreDeclaration: true,
  ignorePiTags: true,
  maxNestedTags: MAX_DEPTH,
});

/** The parser's ordered form: one key for the name, and ":@" for the attributes. */
type Node = Record<string, unknown> & { ":@"?: Record<string, string>; "#text"?: string; "#cdata"?: Node[] };

function textOf(node: Node): string {
  return node["#cdata"]?.map((part) => part["#text"]).join("") ?? unescapeXml(node["#text"] ?? "");
}

function elementsOf(nodes: Node[]): XmlElement[] {
  return nodes.flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== ":@" && !key.startsWith("#"));
    if (!name) return [];
    const inner = node[name] as Node[];
    const attributes = Object.entries(node[":@"] ?? {}).map(
      ([key, value]) => [key.slice(1), unescapeXml(value).trim()] as const,
    );
    return new XmlElement(name, elementsOf(inner), new Map(attributes), inner.map(textOf).join("").trim());
  });
}

function hasDoctype(text: string): boolean {
  // In a comment or CDATA it is only somebody's text.
  const marks = text.matchAll(/<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|(<!DOCTYPE)/gi);
  for (const [, doctype] of marks) if (doctype) return true;
  return false;
}

function checkWellFormed(text: string): void {
  const result = XMLValidator.validate(text);
  if (result === true) return;
  const { msg: words, line } = result.err;
  if (/^Unclosed tag|^Invalid '\[|have open quote|proper closing/.test(words)) {
    throw new Refusal(msg("reading.xmlUnclosed"));
  }
  throw new Refusal(msg("reading.xmlFaultAtLine", { line, words: words.slice(0, 200) }));
}

/** Gives the root element, or throws a `Refusal` that says what is wrong with the document. */
export function parseXml(document: string): XmlElement {
  // Trimming also drops a byte-order mark.
  const text = document.trim();
  if (text === "") throw new Refusal(msg("reading.empty"));
  if (!text.startsWith("<")) throw new Refusal(msg("reading.notXml"));
  if (hasDoctype(text)) throw new Refusal(msg("reading.xmlDoctype"));
  checkWellFormed(text);

  let nodes: Node[];
  try {
    nodes = parser.parse(text);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    if (/nested/i.test(cause)) throw new Refusal(msg("reading.xmlTooDeep", { most: MAX_DEPTH }));
    throw new Refusal(msg("reading.xmlFault", { cause: cause.slice(0, 200) }));
  }
  const [root, second] = elementsOf(nodes);
  if (!root || second) throw new Refusal(msg("reading.xmlRoots"));
  return root;
}

/** For callers that have another way forward when the text is not XML. */
export function tryParseXml(document: string): XmlElement | null {
  try {
    return parseXml(document);
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}
