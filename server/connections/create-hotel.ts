import { eq } from "drizzle-orm";
import { z } from "zod";
import type { Property } from "@/domain/catalog";
import { asMessage, msg, type Words } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { inEnglish } from "@/domain/render-message";
import { audit } from "@/server/access/audit";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { connections } from "@/server/db/schema/connections";
import { unlistedProduct } from "@/server/projection/deliveries/additions";
import { connectorFor } from "@/server/projection/setup";
import { findConnection } from "@/server/store/connection-rows";
import { loadCatalog } from "@/server/store/load-catalog";
import { type InConnection, inConnection } from "./change-connection";
import { askChannel } from "./list-channels";
import { oneAtATime } from "./one-at-a-time";
import { parseGroup } from "./read-details";
import { setMappings } from "./set-mappings";
import { updateConnection } from "./update-connection";

export const createHotelInput = inConnection.extend({ details: z.record(z.string(), z.unknown()) });

type Input = z.output<typeof createHotelInput>;

export async function listChannelHotels(caller: Caller, input: InConnection) {
  const items = await askChannel(caller, input, "connection.failedHotelList", async ({ connector }, link) =>
    connector.createHotel?.list?.(link),
  );
  if (!items) throw new Refusal(msg("connection.noHotelList"));
  return { items };
}

/** Has the channel set the hotel up with every room rate on sale, and maps those that it names. */
export async function createHotel(caller: Caller, input: Input) {
  const { property } = await authorize(caller, input.property, "administer");
  const connection = await findConnection(caller.db, property.id, input.id);
  return oneAtATime(caller, connection, "set-up", () => createAndMap(caller, property, input));
}

async function createAndMap(caller: Caller, property: Property, input: Input) {
  // Read again, since another call may have finished just before this one began.
  const connection = await findConnection(caller.db, property.id, input.id);
  const { name, createHotel: creation } = connectorFor(caller, connection.channel);
  if (!creation) throw new Refusal(msg("connection.cannotCreateHotel", { name }));
  if (connection.hotelCode !== creation.placeholder)
    throw new Refusal(msg("connection.hotelExists", { hotelCode: connection.hotelCode }), "conflict");
  const details = parseGroup("details", creation.details.schema, input.details);
  const roomRates = (await loadCatalog(caller.db, property.id)).roomRates.filter(({ live }) => live);
  if (roomRates.length === 0) throw new Refusal(msg("connection.nothingToCreate"), "conflict");

  const created = await askChannel(caller, input, "connection.failedCreation", (setup, link) =>
    creation.send(
      details,
      roomRates.map((rate) => unlistedProduct(setup, rate)),
      link,
    ),
  );

  // Saved by themselves, since the channel gives the sign-in only once.
  const { hotelCode, credentials, settings, learned, instructions } = created;
  const target = { property: input.property, id: input.id };
  await updateConnection(caller, { ...target, hotelCode, credentials, settings });
  if (learned) await caller.db.update(connections).set({ learned }).where(eq(connections.id, connection.id));
  await audit(caller.db, caller, "Create the hotel on a channel", {
    property: property.code,
    details: { subject: connection.name, hotelCode },
  });

  const mappings = created.mappings.flatMap(({ roomId, rateId, ...codes }) => {
    const own = roomRates.find(
      ({ roomTypeId, ratePlanId }) => roomTypeId === roomId && ratePlanId === rateId,
    );
    return own ? [{ roomType: own.roomType.code, ratePlan: own.ratePlan.code, ...codes }] : [];
  });
  const theirs = instructions ? [instructions] : [];
  try {
    await setMappings(caller, { ...target, mappings });
    return { hotelCode, mapped: mappings.length, ...describeInstructions(theirs) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const why = msg("connection.badProposal", { channel: name, why: error.said });
    return { hotelCode, mapped: 0, ...describeInstructions([why, ...theirs]) };
  }
}

function describeInstructions(lines: Words[]) {
  return { instructions: lines.map(inEnglish).join("\n") || null, instructionMessages: lines.map(asMessage) };
}
