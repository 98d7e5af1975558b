import { generateOpenApiDocument } from "trpc-to-openapi";
import { z } from "zod";
import { bookingMappingInput, bookingReading } from "@/domain/import-mapping";
import { version } from "@/package.json";
import { inProperty } from "@/server/access/authorize";
import { exportCalendarInput } from "@/server/calendar/export-calendar";
import { importCalendarInput } from "@/server/calendar/import-calendar";
import { addPhotoInput } from "@/server/content/photos";
import { exportPerformanceInput } from "@/server/reports/export-performance";
import { exportReservationsInput } from "@/server/reservations/files/export-reservations";
import { importReservationsInput } from "@/server/reservations/files/import-reservations";
import { skippedRows } from "@/server/reservations/files/skipped-rows";
import { appRouter } from "./app-router";
import { logoOutput } from "./booking-page";
import { photoOutput } from "./content";
import { operationAt, type Rule } from "./operations";

const TABLE = Object.fromEntries(
  ["text/csv", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"].map((type) => [type, {}]),
);
const IMPORTED = {
  ...TABLE,
  "application/vnd.ms-excel": {},
  "application/vnd.oasis.opendocument.spreadsheet": {},
};

const PICTURES = { "image/jpeg": {}, "image/png": {}, "image/webp": {}, "image/avif": {} };
const ONE_FILE = { "multipart/form-data": { schema: z.object({ file: z.file() }) } };

const json = (description: string, fields: z.ZodRawShape) => ({
  description,
  content: { "application/json": { schema: z.looseObject(fields) } },
});

const OF_BOOKINGS = {
  bodies: {
    "multipart/form-data": {
      schema: z.object({ file: z.file(), mapping: bookingMappingInput.optional() }),
      encoding: { mapping: { contentType: "application/json" } },
    },
  },
  responses: {
    200: json("What was imported", {
      id: z.string().nullable(),
      added: z.int(),
      known: z.int(),
      supplemented: z.int(),
      skipped: z.array(skippedRows),
      warnings: z.array(z.string()),
      reading: bookingReading,
    }),
    400: json("Why the file is refused. If it holds a table, `reading` has what a mapping needs.", {
      message: z.string(),
      reading: bookingReading.optional(),
    }),
  },
};

/** The routes that carry a file, which the REST adapter does not serve. */
export const FILE_ROUTES: {
  method: "get" | "post";
  path: string;
  input: z.ZodObject;
  needs: Rule;
  does: string;
  /** Other forms of its body, and what is said of its answers. */
  more?: { bodies: object; responses: object };
  /** The kinds of file that it takes, where they are not tables. */
  takes?: object;
}[] = [
  {
    method: "post",
    path: "/imports",
    input: importCalendarInput.extend({
      mapping: z
        .string()
        .describe('As JSON: {"roomTypes": {"Doppel": "DBL"}, "ratePlans": {}}. Null skips a name.')
        .optional(),
    }),
    ...operationAt("calendarFiles.import"),
  },
  {
    method: "get",
    path: "/calendar/export",
    input: exportCalendarInput,
    needs: "view",
    does: "Export the calendar",
  },
  {
    method: "post",
    path: "/reservations/imports",
    input: importReservationsInput.extend({
      mapping: z
        .string()
        .describe("As JSON, the object that a multipart form holds under this name.")
        .optional(),
    }),
    more: OF_BOOKINGS,
    ...operationAt("reservations.import"),
  },
  {
    method: "get",
    path: "/reservations/export",
    input: exportReservationsInput,
    needs: "view",
    does: "Export reservations",
  },
  {
    method: "get",
    path: "/reports/export",
    input: exportPerformanceInput,
    needs: "view",
    does: "Export a period's performance",
  },
  {
    method: "post",
    path: "/photos",
    input: addPhotoInput,
    takes: PICTURES,
    more: {
      bodies: ONE_FILE,
      responses: { 200: json("The photo", { ...photoOutput.shape, added: z.boolean() }) },
    },
    ...operationAt("content.addPhoto"),
  },
  {
    method: "post",
    path: "/booking-page/logos",
    input: inProperty,
    takes: PICTURES,
    more: { bodies: ONE_FILE, responses: { 200: json("The logo", logoOutput.shape) } },
    ...operationAt("bookingPage.setLogo"),
  },
];

const TAGS: Record<string, string> = {
  reservations: "reservations",
  reports: "reports",
  photos: "content",
  "booking-page": "bookingPage",
};

const fileRoutes = Object.fromEntries(
  FILE_ROUTES.map(({ method, path, input, needs, does, more, takes = IMPORTED }) => [
    `/properties/{property}${path}`,
    {
      [method]: {
        summary: does,
        description: `Needs: ${needs}.`,
        tags: [TAGS[path.split("/")[1] ?? ""] ?? "calendar"],
        security: [{ key: [] }, { oauth: [] }],
        requestParams: { path: z.object({ property: z.string() }), query: input.omit({ property: true }) },
        ...(method === "post" && { requestBody: { content: { ...takes, ...more?.bodies } } }),
        responses: {
          200: {
            description: method === "get" ? "The file" : "What was imported",
            content: method === "get" ? TABLE : { "application/json": {} },
          },
          ...more?.responses,
        },
      },
    },
  ]),
);

const IDEMPOTENCY_KEY = {
  name: "Idempotency-Key",
  in: "header",
  description: "For a day, a repeat with the same key gets the first answer and changes nothing.",
  schema: { type: "string", maxLength: 255 },
} as const;

const FAULTS = {
  type: "array",
  description: "What is wrong, as data. `path` is the input's field, and `where` a place in a file.",
  items: {
    type: "object",
    properties: {
      code: { type: "string" },
      path: { type: ["string", "null"] },
      params: { type: "object" },
      where: { type: "object" },
    },
    required: ["code", "path", "params"],
  },
};

/** Generated from the procedures' own schemas, so it cannot drift from them. */
export function describeApi(url: string) {
  const document = generateOpenApiDocument(appRouter, {
    title: "Roomwire",
    version,
    baseUrl: `${url}/api/v1`,
    securitySchemes: {
      key: { type: "http", scheme: "bearer" },
      oauth: {
        type: "oauth2",
        flows: { clientCredentials: { tokenUrl: `${url}/api/oauth/token`, scopes: {} } },
      },
    },
    paths: fileRoutes,
  });
  for (const item of Object.values(document.paths ?? {})) {
    for (const method of ["get", "post", "put", "patch", "delete"] as const) {
      const operation = item[method];
      if (!operation) continue;
      if (method !== "get") operation.parameters = [...(operation.parameters ?? []), IDEMPOTENCY_KEY];
      const [router, name] = operation.operationId?.split("-") ?? [];
      if (!router) continue;
      const { needs, does } = operationAt(`${router}.${name}`);
      Object.assign(operation, { summary: does, description: `Needs: ${needs}.`, tags: [router] });
    }
  }
  for (const [name, schema] of Object.entries(document.components?.schemas ?? {}))
    if (name.startsWith("error.") && "properties" in schema)
      Object.assign(schema.properties ?? {}, { faults: FAULTS });
  return document;
}
