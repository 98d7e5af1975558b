import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { memoryPages, validateXML } from "xmllint-wasm";
import { groupBy } from "@/server/channels/batching";
import type { Check } from "./check";
import { type Emitted, emittedBySiteConnect } from "./emitted";
import { emittedByWindsurfer } from "./emitted-blocks";
import { emittedByOtaChannels, emittedByThn } from "./emitted-ota";

export const SCHEMA_SETS = ["siteconnect", "ota-2011b"];

/** Shows that validation can fail: a schema that took this would take anything. */
const INVALID =
  '<OTA_HotelAvailNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05"><Nonsense/></OTA_HotelAvailNotifRQ>';

export async function validate(
  folder: string,
  entry: string,
  messages: Emitted[],
): Promise<(string | null)[]> {
  const files = readdirSync(folder)
    .filter((name) => name.endsWith(".xsd"))
    .map((fileName) => ({ fileName, contents: readFileSync(join(folder, fileName)) }));
  const schema = files.find(({ fileName }) => fileName === entry);
  if (!schema) return messages.map(() => `${join(folder, entry)} is missing.`);

  const xml = [...messages.map(({ xml }) => xml), INVALID].map((contents, index) => ({
    fileName: `${index}.xml`,
    contents,
  }));
  const output = await validateXML({
    xml,
    schema,
    preload: files.filter((file) => file !== schema),
    maxMemoryPages: 512 * memoryPages.MiB,
  }).then(
    ({ rawOutput }) => rawOutput,
    (error: Error) => error.message,
  );
  const lines = output.split("\n");
  const problems = xml.map(({ fileName }) => {
    if (lines.includes(`${fileName} validates`)) return null;
    return lines.find((line) => line.startsWith(`${fileName}:`)) ?? `${entry} could not be used: ${lines[0]}`;
  });
  return problems.pop() === null ? problems.map(() => `${entry} accepts an invalid message.`) : problems;
}

/** Booking.com publishes no schema for B.XML. */
export async function checkSchemas(folder: string): Promise<Check[]> {
  const messages = [...(await emittedBySiteConnect()), ...(await emittedByThn())];
  const byRoot = groupBy(
    [...messages, ...(await emittedByWindsurfer()), ...(await emittedByOtaChannels())],
    ({ xml }) => /^<(\w+)/.exec(xml)?.[1] ?? "",
  );
  const rounds = [
    { set: "siteconnect", entry: "all.xsd", messages },
    ...[...byRoot].map(([root, ofRoot]) => ({ set: "ota-2011b", entry: `${root}.xsd`, messages: ofRoot })),
  ];

  const checks: Check[] = [];
  for (const round of rounds) {
    const problems = await validate(join(folder, "schemas", round.set), round.entry, round.messages);
    checks.push(
      ...round.messages.map(({ name }, index) => ({
        name: `${round.set}: ${name}`,
        problem: problems[index] ?? null,
      })),
    );
  }
  return checks;
}
