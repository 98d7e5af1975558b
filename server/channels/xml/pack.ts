// Carries a parsed document out of a thread. Copying it whole would hold up the receiver.
import { setImmediate as nextTurn } from "node:timers/promises";
import { chunk } from "es-toolkit";
import { XmlElement } from "./parse";

type Packed = [depth: number, name: string, attributes: [string, string][], text: string];

const ELEMENTS_IN_A_PIECE = 5000;

function listElements(element: XmlElement, depth: number, list: Packed[]): Packed[] {
  list.push([depth, element.name, [...element.attributes], element.text() ?? ""]);
  for (const child of element.children) listElements(child, depth + 1, list);
  return list;
}

export function packXml(root: XmlElement | null): string[] {
  return chunk(root ? listElements(root, 0, []) : [], ELEMENTS_IN_A_PIECE).map((piece) =>
    JSON.stringify(piece),
  );
}

export async function unpackXml(pieces: string[]): Promise<XmlElement | null> {
  const noAttributes = new Map<string, string>();
  const latestAt: XmlElement[] = [];
  for (const piece of pieces) {
    for (const [depth, name, attributes, text] of JSON.parse(piece) as Packed[]) {
      const element = new XmlElement(name, [], attributes.length ? new Map(attributes) : noAttributes, text);
      latestAt[depth - 1]?.children.push(element);
      latestAt[depth] = element;
    }
    await nextTurn();
  }
  return latestAt[0] ?? null;
}
