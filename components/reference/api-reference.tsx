import { z } from "zod";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import { ButtonLink } from "../ui/button";
import { Page, PageHeader, Section } from "../ui/page";
import { schemaSchema, shapeOf } from "./shape";

const content = z.object({
  content: z.record(z.string(), z.object({ schema: schemaSchema.optional() })).optional(),
});
const operationSchema = z.object({
  summary: z.string(),
  description: z.string(),
  tags: z.tuple([z.string()]),
  parameters: z
    .array(
      z.object({ name: z.string(), in: z.string(), required: z.boolean().optional(), schema: schemaSchema }),
    )
    .default([]),
  requestBody: content.optional(),
  responses: z.object({ 200: content }),
});
const documentSchema = z.object({ paths: z.record(z.string(), z.record(z.string(), operationSchema)) });

type Route = z.output<typeof operationSchema> & { method: string; path: string };

function describeContent(body: z.output<typeof content> | undefined): string | undefined {
  const types = Object.entries(body?.content ?? {});
  return types.map(([type, { schema }]) => (schema ? shapeOf(schema) : type)).join("\n") || undefined;
}

function RouteEntry({ method, path, summary, description, parameters, requestBody, responses }: Route) {
  const query = parameters.filter((parameter) => parameter.in === "query");
  const parts = {
    "apiReference.query": query
      .map(({ name, required, schema }) => `${name}${required ? "" : "?"}: ${shapeOf(schema)}`)
      .join("\n"),
    "apiReference.body": describeContent(requestBody),
    "apiReference.answer": describeContent(responses[200]),
  };
  return (
    <details className="px-3 py-2">
      <summary className="wrap-anywhere">
        <code className="mr-3 text-xs">
          <b className="inline-block w-14 uppercase">{method}</b>
          {path.replace("/properties/{property}/", "…/")}
        </code>
        <span className="text-muted max-sm:block">{summary}</span>
      </summary>
      <p className="mt-2 text-muted">{description}</p>
      <div className="mt-2 grid gap-3 md:grid-cols-2">
        {(Object.keys(parts) as (keyof typeof parts)[]).map(
          (label) =>
            parts[label] && (
              <div key={label} className="min-w-0">
                <h3 className="font-medium">{inEnglish(msg(label))}</h3>
                <pre className="whitespace-pre-wrap rounded-md bg-subtle p-3 text-xs leading-5">
                  {parts[label]}
                </pre>
              </div>
            ),
        )}
      </div>
    </details>
  );
}

/** Rendered on the server from the OpenAPI document, so it loads nothing from anywhere. */
export function ApiReference({ document }: { document: unknown }) {
  const routes = Object.entries(documentSchema.parse(document).paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ ...operation, method, path })),
  );
  return (
    <main>
      <Page>
        <PageHeader
          title={inEnglish(msg("apiReference.title"))}
          description={inEnglish(msg("apiReference.introduction"))}
          actions={
            <>
              <ButtonLink href="/" prefetch={false}>
                {inEnglish(msg("shell.backHome"))}
              </ButtonLink>
              <a className="link" href="/api/openapi.json">
                {inEnglish(msg("apiReference.document"))}
              </a>
            </>
          }
        />
        {[...new Set(routes.map(({ tags }) => tags[0]))].sort().map((tag) => (
          <Section key={tag} title={<span className="capitalize">{tag}</span>}>
            <div className="divide-y rounded-lg border bg-surface">
              {routes
                .filter(({ tags }) => tags[0] === tag)
                .map((route) => (
                  <RouteEntry key={route.method + route.path} {...route} />
                ))}
            </div>
          </Section>
        ))}
      </Page>
    </main>
  );
}
