import type { z } from "zod";
import { jsonNestsTooDeep } from "@/domain/nesting";

/** A parsed JSON value of unknown shape. A member that is missing or of the wrong kind reads as absent. */
export class Json {
  constructor(readonly value: unknown) {}

  /** Holds nothing when the text is not JSON, or is nested too deep. */
  static parse(text: string, reviver?: (key: string, value: unknown) => unknown): Json {
    if (jsonNestsTooDeep(text)) return new Json(undefined);
    try {
      return new Json(JSON.parse(text.replace(/^\uFEFF/, ""), reviver));
    } catch {
      return new Json(undefined);
    }
  }

  get isObject(): boolean {
    return typeof this.value === "object" && this.value !== null && !Array.isArray(this.value);
  }

  get isList(): boolean {
    return Array.isArray(this.value);
  }

  /** `path` is names joined by dots. */
  at(path: string): Json {
    return path
      .split(".")
      .reduce<Json>(
        (parent, name) => new Json(parent.isObject ? Reflect.get(Object(parent.value), name) : undefined),
        this,
      );
  }

  /** A number is given as text too, since senders differ. Blank text is absent, and a NUL cannot be stored. */
  text(path?: string): string | undefined {
    const { value } = path ? this.at(path) : this;
    return typeof value === "string" || typeof value === "number"
      ? String(value).replaceAll("\0", "").trim() || undefined
      : undefined;
  }

  list(path?: string): Json[] {
    const { value } = path ? this.at(path) : this;
    return Array.isArray(value) ? value.map((item) => new Json(item)) : [];
  }

  entries(): [string, Json][] {
    const members = this.isObject ? Object.entries(Object(this.value)) : [];
    return members.map(([name, value]) => [name, new Json(value)]);
  }
}

export const valuesOf = (items: Json[]) => items.map(({ value }) => value);

/** Undefined unless the text is JSON of this shape. */
export function parseAs<T>(schema: z.ZodType<T>, text: string): T | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** For what a connector has learned, which every night of every rate asks for. Undefined unless of this shape. */
export function parsingOnce<T>(schema: z.ZodType<T>): (stored: unknown) => T | undefined {
  const parsed = new WeakMap<object, T | undefined>();
  return (stored) => {
    if (typeof stored !== "object" || stored === null) return undefined;
    if (!parsed.has(stored)) parsed.set(stored, schema.safeParse(stored).data);
    return parsed.get(stored);
  };
}
