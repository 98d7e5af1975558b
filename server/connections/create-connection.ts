import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import { liveRoomRateIds } from "@/domain/catalog";
import { flagInput, nameInput, referenceInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { authorize, inProperty } from "@/server/access/authorize";
import { type Caller, languageOfCaller } from "@/server/access/caller";
import { only } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { syncStates } from "@/server/db/schema/sync";
import { loadSetup } from "@/server/projection/load-setup";
import { connectorFor } from "@/server/projection/setup";
import { announceSync } from "@/server/store/connection-rows";
import { withProperty } from "@/server/store/load-catalog";
import { pageMappingOf } from "@/server/store/offer-on-page";
import { sayIn } from "@/server/wording";
import { refuseTwin } from "./change-connection";
import { checkMarkups } from "./check-markups";
import { claimHotel } from "./claim-hotel";
import { start } from "./control-connection";
import { issueInbound } from "./inbound";
import { detailsInput, readDetails } from "./read-details";
import { reviewingOwners } from "./review-owners";
import { exchangeInput, readConnectionTerms, salesTermsFields } from "./sales-terms";
import { mappingsInput, writeMappings } from "./set-mappings";

export const createConnectionInput = inProperty.extend({
  channel: referenceInput,
  name: nameInput.optional(),
  ...detailsInput.shape,
  /** Only the booking page can do without these two. */
  hotelCode: detailsInput.shape.hotelCode.optional(),
  credentials: detailsInput.shape.credentials.default({}),
  ...salesTermsFields,
  exchange: exchangeInput,
  /** Without any, a channel has none, and the booking page has every room rate. */
  mappings: mappingsInput.optional(),
  active: flagInput.default(false),
});

export async function createConnection(caller: Caller, input: z.output<typeof createConnectionInput>) {
  const { property } = await authorize(caller, input.property, "administer");
  const connector = connectorFor(caller, input.channel);
  const hotelCode = input.hotelCode ?? (connector.bookingPage ? property.code : undefined);
  if (hotelCode === undefined) throw new Refusal(faultAt("hotelCode", msg("connection.codeNeeded")));
  const usualName = connector.bookingPage
    ? sayIn(languageOfCaller(caller))(msg("ownPage.name"))
    : connector.name;
  const row = {
    ...readDetails(caller, connector, { ...input, hotelCode }),
    ...readConnectionTerms(input, property),
    forwards: connector.deliveries?.forward !== undefined,
    owns: connector.propertySystem?.fields,
    propertyId: property.id,
    channel: connector.id,
    name: input.name ?? usualName,
  };

  return withProperty(caller.db, property.id, async (tx, catalog) => {
    const twins = and(eq(connections.propertyId, property.id), eq(connections.channel, connector.id));
    if (connector.bookingPage && (await tx.$count(connections, twins)) > 0)
      throw new Refusal(faultAt("channel", msg("direct.onlyOne")), "conflict");
    const connection = only(
      await tx
        .insert(connections)
        .values({ ...row, state: "inactive", knownRoomRates: liveRoomRateIds(catalog) })
        .returning(),
    );
    await tx.insert(syncStates).values({ connectionId: connection.id });
    const setup = await loadSetup(caller, tx, connection, catalog);
    const usual = connector.bookingPage
      ? catalog.roomRates.filter(({ live }) => live).map(pageMappingOf)
      : [];
    await writeMappings(tx, setup, input.mappings ?? usual);
    await checkMarkups(caller, tx, setup);
    if (input.active) {
      await claimHotel(tx, connector, connection);
      await reviewingOwners(tx, setup, caller.now(), () => start(tx, setup, caller.now()));
    }
    await announceSync(tx, connection);
    const inbound = connector.inbound && (await issueInbound(caller, tx, setup));
    return { id: connection.id, inbound };
  }).catch(refuseTwin);
}
