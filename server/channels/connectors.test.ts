import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { sandboxChannels } from "@/server/sandbox/registry";
import { connectors } from "./registry";
import { AROUND, DOUBLE, PLAIN_NIGHT, testTerms } from "./testing/links";

const exists = (path: string) => existsSync(new URL(path, import.meta.url));

test.each(connectors)(
  "$id has a sandbox and a page, and runs the shared suite if it takes prices",
  (connector) => {
    const { id } = connector;
    expect(sandboxChannels.map((channel) => channel.id)).toContain(id);
    expect(exists(`../../docs/channels/${id}.md`)).toBe(true);
    const terms = testTerms({ settings: connector.settings.schema.parse({}) });
    if (connector.expressRate(PLAIN_NIGHT, DOUBLE, terms, AROUND).price || connector.limits.nightsAhead)
      expect(exists(`./${id}/suite.test.ts`)).toBe(true);
  },
);
