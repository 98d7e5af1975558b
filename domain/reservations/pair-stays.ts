/**
 * Says which old stay each new one continues, since a revision does not. The likenesses are tried
 * in order, the closest first, and an old stay is continued once at most.
 */
export function pairStays<Old, New>(
  olds: Old[],
  news: New[],
  likenesses: ((old: Old, stay: New) => boolean)[],
): (Old | undefined)[] {
  const free = new Set(olds);
  const pairs: (Old | undefined)[] = news.map(() => undefined);
  for (const alike of likenesses) {
    for (const [index, stay] of news.entries()) {
      const old = pairs[index] ? undefined : [...free].find((other) => alike(other, stay));
      if (!old) continue;
      free.delete(old);
      pairs[index] = old;
    }
  }
  return pairs;
}

type Dated = { checkIn: string; checkOut: string };

export const sameDates = (a: Dated, b: Dated) => a.checkIn === b.checkIn && a.checkOut === b.checkOut;
