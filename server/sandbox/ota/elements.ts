import { findAll, type XmlElement } from "../xml/read-xml";
import { invalid, missing } from "./replies";

/** The children that an element may have, in the schema's order, with the fewest and most of each. */
export function expectChildren(parent: XmlElement, allowed: Record<string, [number, number]>): void {
  const order = Object.keys(allowed);
  let position = 0;
  for (const { name } of parent.children) {
    position = order.indexOf(name, position);
    if (position < 0) throw invalid(`${name} is not expected here in ${parent.name}`);
  }
  for (const [name, [fewest, most]] of Object.entries(allowed)) {
    const count = findAll(parent, name).length;
    if (count < fewest) throw missing(`${parent.name}/${name}`);
    if (count > most) throw invalid(`${parent.name} takes at most ${most} ${name}`);
  }
}

/** The entries of a list element such as `Rates`: at least one if the list is there at all. */
export function entriesOf(parent: XmlElement, list: string, entry: string, most = Infinity): XmlElement[] {
  return findAll(parent, list).flatMap((container) => {
    expectChildren(container, { [entry]: [1, most] });
    return container.children;
  });
}

export function requiredAttribute(owner: XmlElement, name: string): string {
  const value = owner.attributes[name];
  if (!value) throw missing(`${owner.name}/@${name}`);
  return value;
}

export function integerAttribute(owner: XmlElement, name: string): number | undefined {
  const value = owner.attributes[name];
  if (value === undefined) return undefined;
  if (!/^\d{1,9}$/.test(value)) throw invalid(`${name} must be a whole number, not "${value}"`);
  return Number(value);
}

/** Refuses an attribute that the protocol does not have, rather than ignore what it meant. */
export function expectAttributes(owner: XmlElement, allowed: string[]): void {
  const stranger = Object.keys(owner.attributes).find(
    (name) => !allowed.includes(name) && !name.startsWith("xmlns"),
  );
  if (stranger) throw invalid(`${owner.name}/@${stranger} is not supported`);
}
