import fc from "fast-check";

/** Set SEED and RUNS, a multiplier, to search further. */
export const runs = (count: number) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: count * Number(process.env.RUNS ?? 1),
  endOnFailure: true,
});

const WORDS = [
  ...["", " ", "0", "-1", "1.5", "1e309", "NaN", "99999999999999999999", "2147483648", "999", "true"],
  ...["0000-01-01", "9999-12-31", "2030-02-30", "2030-03-04T25:61:00+99:00", "9999-12-31T23:59:59-12:00"],
  ...["__proto__", "constructor", "\0", "\ud800", "&#0;", "&#xD800;", "%", "XXX", "x".repeat(3000)],
];
const VALUES = [...WORDS, null, true, -1, 0.5, 1e300, 2 ** 31, [], {}, [null], [[]], { toString: null }];
const MARKS = [...WORDS, ..."<>&\"'\\,:;{}[]\n", "]]>", "<![CDATA[", "<!--", "<a>", "</a>", "END:VEVENT\r\n"];

const pick = <T>(list: T[], choice: number) => list[choice % list.length];

function replaceOne(text: string, pattern: RegExp, place: number, change: (found: string) => string) {
  const match = pick([...text.matchAll(pattern)], place);
  return match
    ? text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length)
    : text;
}

/** Keeps JSON well-formed, so that the reader behind the parser is reached. */
function replaceMember(text: string, place: number, value: unknown) {
  const members = [];
  const root = JSON.parse(text, function (key, member) {
    members.push([this, key]);
    return member;
  });
  const [parent, key] = pick(members, place);
  parent[key] = value;
  return JSON.stringify(key === "" ? value : root) ?? "";
}

function replaceValue(text: string, place: number, choice: number) {
  try {
    return replaceMember(text, place, pick([...VALUES, undefined], choice));
  } catch {
    const value = text.startsWith("<") ? /(?<==")[^"]*|(?<=>)[^<>]+/g : /[^:,=&\r\n]+/g;
    return replaceOne(text, value, place, () => pick(WORDS, choice));
  }
}

const PART = /<([\w:]+)[^<>]*(?:\/>|>[^<]*<\/\1>)| [\w:]+="[^"]*"|^.*\n/gm;

const STEPS: ((text: string, place: number, choice: number) => string)[] = [
  ...Array(6).fill(replaceValue),
  (text, place) => replaceOne(text, PART, place, () => ""),
  (text, place) => replaceOne(text, PART, place, (part) => part + part),
  (text, place, choice) => replaceOne(text, /\d/g, place, () => String(choice % 10)),
  (text, place, choice) => replaceOne(text, /./gs, place, () => pick(MARKS, choice)),
  (text, place) => text.slice(0, place % (text.length + 1)),
];

/** Evenly spread, where fast-check would favour the ends. */
export const anywhere = fc.noBias(fc.nat(1_000_000));

/** A function that damages a text in up to three places. */
export const mangling = fc
  .array(fc.tuple(anywhere, anywhere, anywhere), { minLength: 1, maxLength: 3 })
  .map(
    (steps) => (text: string) =>
      steps.reduce((damaged, [step, place, choice]) => pick(STEPS, step)(damaged, place, choice), text),
  );

export const mangled = (texts: string[]) =>
  fc.tuple(anywhere, mangling).map(([choice, mangle]) => mangle(pick(texts, choice)));

/** The bytes with up to four of them overwritten. */
export const corrupted = (bytes: Uint8Array) =>
  fc.array(fc.tuple(anywhere, fc.nat(255)), { minLength: 1, maxLength: 4 }).map((changes) => {
    const copy = Uint8Array.from(bytes);
    for (const [place, byte] of changes) copy[place % copy.length] = byte;
    return copy;
  });
