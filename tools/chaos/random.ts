import { createHash } from "node:crypto";

export type Random = ReturnType<typeof seededRandom>;

/** Each name has its own stream, so that the timing of one part does not shift another's choices. */
export function seededRandom(seed: number, name: string) {
  let drawn = 0;
  const fraction = () =>
    createHash("sha256").update(`${seed} ${name} ${drawn++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least: number, most: number) => least + Math.floor(fraction() * (most - least + 1));
  return {
    between,
    chance: (odds: number) => fraction() < odds,
    pick<T>(items: readonly T[]): T {
      const item = items[between(0, items.length - 1)];
      if (item === undefined) throw new Error("There is nothing to choose from.");
      return item;
    },
    shuffle: <T>(items: readonly T[]): T[] =>
      items
        .map((item) => ({ item, place: fraction() }))
        .sort((a, b) => a.place - b.place)
        .map(({ item }) => item),
  };
}
