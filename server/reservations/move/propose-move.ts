import { mapValues } from "es-toolkit";
import type { z } from "zod";
import { type Catalog, freeCode } from "@/domain/catalog";
import { type BookingMapping, bookingMappingInput } from "@/domain/import-mapping";
import { msg } from "@/domain/message";
import { authorize } from "@/server/access/authorize";
import { type Caller, languageOfCaller } from "@/server/access/caller";
import type { Database } from "@/server/db/database";
import { loadCatalog } from "@/server/store/load-catalog";
import { loadRemembered } from "@/server/store/remembered-mappings";
import { type Say, sayIn } from "@/server/wording";
import { fileValues } from "../files/file-values";
import { bookingsFileInput, previewOf, readSurvey } from "../files/import-reservations";
import { sortRows } from "../files/sort-rows";
import { surveyFile } from "../files/survey-file";
import { draftCatalog, type Named, namesVersion } from "./draft-catalog";
import { listFound } from "./list-found";
import { type NameProposal, proposeNames } from "./propose-names";
import { sizeRooms } from "./size-rooms";

export const proposeMoveInput = bookingsFileInput
  .pick({ property: true, dateOrder: true, decimalSeparator: true, encoding: true })
  .extend({ mapping: bookingMappingInput.default({}) });
type Input = z.output<typeof proposeMoveInput>;

const isLive = ({ retired }: { retired: boolean }) => !retired;

/**
 * The room types and plans that a file of bookings needs, and what importing it would then do. It writes nothing.
 * The mapping may use the codes that are proposed, which are the same each time: that joins two spellings.
 */
export async function proposeMove(caller: Caller, input: Input, file: Uint8Array) {
  const { property, today } = await authorize(caller, input.property, "manage-reservations");
  const catalog = await loadCatalog(caller.db, property.id);
  const say = sayIn(languageOfCaller(caller));
  const { survey, draft, proposals, mapping } = await surveyWithProposals(
    caller.db,
    catalog,
    input,
    file,
    say,
  );
  const read = readSurvey(survey, draft, input);
  const found = listFound(survey, read.refusal ? null : read, proposals);

  const { roomTypes, ratePlans } = mapValues(proposals, (all, kind) =>
    all.flatMap(({ own }) => (found[kind].some(({ means }) => means === own.code) ? own : [])),
  );
  const { adults, persons } = survey.layout;
  const bookings = read.refusal ? [] : read.bookings;
  return {
    version: namesVersion(catalog),
    found,
    /** The source of every booking, in a site's own export. */
    site: survey.layout.channel ? null : (survey.system?.site ?? null),
    roomTypes: await sizeRooms(roomTypes, draft, bookings, Boolean(adults ?? persons)),
    ratePlans: ratePlans.length > 0 ? ratePlans : firstPlan(catalog, say),
    mapping,
    refusal: read.refusal?.faults ?? null,
    preview: await previewOf(caller, read, today),
  };
}

/** Surveys the file twice: for the names that the property lacks, and then as if it had them. */
async function surveyWithProposals(db: Database, catalog: Catalog, input: Input, file: Uint8Array, say: Say) {
  const { columns, statuses } = input.mapping;
  const first = await surveyFile(db, file, catalog, { ...input, mapping: { columns, statuses } });
  const { table, layout, system } = first;
  const isOnlyRoom = !layout.roomType && !catalog.roomTypes.some(isLive);
  const onlyRoom = isOnlyRoom ? say(msg("move.onlyRoom")) : undefined;
  const proposals = {
    roomTypes: proposeNames(first.values.roomTypes, catalog.roomTypes, onlyRoom),
    ratePlans: proposeNames(first.values.ratePlans, catalog.ratePlans),
  };

  const owned = mapValues(proposals, (all) => all.map(({ own }) => own));
  const draft = draftCatalog(
    catalog,
    owned.roomTypes,
    layout.ratePlan ? owned.ratePlans : firstPlan(catalog, say),
  );
  const mapping: BookingMapping = {
    ...input.mapping,
    ...mapValues(proposals, (all, kind) => ({ ...meaningsOf(all), ...input.mapping[kind] })),
  };
  const values = fileValues(draft, system, mapping, await loadRemembered(db, catalog.property.id));
  return {
    survey: { ...first, values, ...sortRows(table, layout, system, values) },
    draft,
    proposals,
    mapping,
  };
}

const meaningsOf = (proposals: NameProposal[]) =>
  Object.fromEntries(proposals.map(({ text, means }) => [text, means]));

/** Nothing can have a price without a plan. */
function firstPlan({ ratePlans }: Catalog, say: Say): Named[] {
  const name = say(msg("move.firstPlan"));
  const taken = ratePlans.map(({ code }) => code);
  return ratePlans.some(isLive) ? [] : [{ code: freeCode(name, taken), name }];
}
