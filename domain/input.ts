import { z } from "zod";
import { ROUNDING_NAMES } from "./adjustment";
import { isNight } from "./night";

export const nightInput = z
  .string()
  .refine(isNight, { error: (issue) => `"${String(issue.input)}" is not a date written as YYYY-MM-DD.` });

/** Read by `parseMoney` once the currency is known. A number is taken as the digits it prints. */
export const moneyInput = z.union([z.string().max(32), z.number().transform(String)], {
  error: 'Give an amount as a decimal string, such as "120.50".',
});

export const percentInput = numeric(z.number().gt(-100, "A percent must be above -100.").max(1000));
export const roundingInput = z.enum(ROUNDING_NAMES);

// Codes appear in URLs, file headers and channel messages.
export const codeInput = z
  .string()
  .trim()
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}$/u,
    "A code is up to 64 letters, digits, dots, dashes or underscores, and starts with a letter or digit.",
  );

/** Any text but the control characters that PostgreSQL and XML cannot hold. */
export function textInput(maxLength: number) {
  return z
    .string()
    .trim()
    .max(maxLength)
    .regex(/^(?:[^\p{Cc}\p{Cs}]|[\t\n\r])*$/u, "Control characters are not allowed.");
}

export const nameInput = textInput(200).min(1, "A name is needed.");

/** A reference to something by its code; the use case says when there is no such thing. */
export const referenceInput = z.string().overwrite(decodePath).pipe(textInput(200).min(1));

/** The REST adapter hands over parts of the path as they came. No code holds a percent sign. */
function decodePath(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** "edits[0].set.price: …", for the first few faults. */
export function describeIssues({ issues }: z.ZodError): string {
  return issues
    .slice(0, 5)
    .map(({ path, message }) => (path.length ? `${z.core.toDotPath(path)}: ${message}` : message))
    .join(" ");
}

// The REST adapter coerces bare numbers and booleans at any depth, so that "" would be 0 and "false"
// true. It leaves unions and pipes alone, so a body takes its numbers and flags through these.

/** Also takes a number that is written as a string. */
export function numeric(schema: z.ZodNumber) {
  return z.preprocess(
    (given: number | string) => (typeof given === "string" && given.trim() ? Number(given) : given),
    schema,
  );
}

export function countInput(min: number, max: number) {
  const count = z.int().min(min).max(max);
  return z.union([count, z.string().regex(/^\d+$/).transform(Number).pipe(count)], {
    error: `Give a whole number from ${min} to ${max}.`,
  });
}

const spelledFlag = z.union([z.stringbool(), z.literal([0, 1]).transform(Boolean)]);

/** Also takes the likes of "false", "no" and 0. */
export const flagInput = z.preprocess(
  (given: boolean | string) =>
    typeof given === "boolean" ? given : (spelledFlag.safeParse(given).data ?? given),
  z.boolean("Give true or false."),
);

export function idInput(noun: string) {
  return z.guid({ error: (issue) => `There is no ${noun} "${String(issue.input)}".` });
}

/** A numbered thing in a path, where the REST adapter takes no union. */
export const serialInput = z.coerce.number<number>().int().min(1).max(Number.MAX_SAFE_INTEGER);
