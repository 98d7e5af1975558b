import { z } from "zod";

/** The part of JSON Schema that the API's document uses. */
export const schemaSchema = z.object({
  type: z.union([z.string(), z.array(z.string())]).optional(),
  enum: z.array(z.unknown()).optional(),
  const: z.unknown().optional(),
  default: z.unknown().optional(),
  required: z.array(z.string()).optional(),
  get anyOf() {
    return z.array(schemaSchema).optional();
  },
  get items() {
    return schemaSchema.optional();
  },
  get properties() {
    return z.record(z.string(), schemaSchema).optional();
  },
  get additionalProperties() {
    return z.union([z.boolean(), schemaSchema]).optional();
  },
});

type Schema = z.output<typeof schemaSchema>;

/** A schema written the way TypeScript would, which reads better than the schema itself. */
export function shapeOf(schema: Schema, indent = ""): string {
  const { anyOf, properties, required = [], items, additionalProperties: rest } = schema;
  if (anyOf) return [...new Set(anyOf.map((one) => shapeOf(one, indent)))].join(" | ");
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (items) return `[${shapeOf(items, indent)}]`;
  if (properties) {
    const lines = Object.entries(properties).map(([name, field]) => {
      const fallback = field.default === undefined ? "" : ` = ${JSON.stringify(field.default)}`;
      return `${indent}  ${name}${required.includes(name) ? "" : "?"}: ${shapeOf(field, `${indent}  `)}${fallback}\n`;
    });
    return lines.length ? `{\n${lines.join("")}${indent}}` : "{}";
  }
  if (typeof rest === "object") return `{ [key]: ${shapeOf(rest, indent)} }`;
  return [schema.type ?? "any"].flat().join(" | ");
}
