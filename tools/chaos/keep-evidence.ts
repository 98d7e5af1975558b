import { writeFile } from "node:fs/promises";
import { z } from "zod";
import type { Stage } from "./stage";

/** Saves the state and the log of each channel that a difference names, since the database is thrown away. */
export async function keepEvidence(
  { rest, tally, clock, connectionIds }: Stage,
  stem: string,
): Promise<void> {
  for (const [channel, id] of connectionIds) {
    if (!tally.differences.some((difference) => difference.startsWith(channel))) continue;
    const evidence = {
      now: clock.now(),
      connection: await rest.call("GET", `/connections/${id}`, z.unknown()),
      problems: await rest.call("GET", "/problems", z.unknown()),
      log: await rest.list(`/connections/${id}/log`, z.unknown(), { quiet: true }),
    };
    await writeFile(`${stem}-${channel}.json`, JSON.stringify(evidence, null, 2));
  }
}
