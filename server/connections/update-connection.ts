import { eq } from "drizzle-orm";
import type { z } from "zod";
import { liveRoomRateIds } from "@/domain/catalog";
import { sameValue } from "@/domain/fields";
import { nameInput } from "@/domain/input";
import type { Caller } from "@/server/access/caller";
import { connections } from "@/server/db/schema/connections";
import { addsRoomRates } from "@/server/projection/deliveries/additions";
import { leftOnSale, ratesOnOffer } from "@/server/projection/left-on-sale";
import { rememberRoomRates } from "@/server/store/connection-rows";
import { markConnection } from "@/server/store/mark-dirty";
import { closeProblem } from "@/server/store/problems";
import { setSyncState } from "@/server/store/sync-state";
import { checkVersion, versionInput } from "@/server/version";
import { changeConnection, inConnection } from "./change-connection";
import { dropOwnPrices } from "./change-currency";
import { checkMarkups } from "./check-markups";
import { claimHotel } from "./claim-hotel";
import { reportOldHotel } from "./closures";
import { start, startAfresh } from "./control-connection";
import { setGrant } from "./grant";
import { detailsInput, readDetails } from "./read-details";
import { exchangeInput, readConnectionTerms, salesTermsFields } from "./sales-terms";
import { connectionVersion } from "./versions";

/** An absent field is left alone, inside `credentials` and `settings` too. */
export const updateConnectionInput = inConnection.extend({
  name: nameInput.optional(),
  ...detailsInput.partial().shape,
  ...salesTermsFields,
  exchange: exchangeInput,
  version: versionInput,
});

export function updateConnection(
  caller: Caller,
  input: z.output<typeof updateConnectionInput>,
): Promise<void> {
  return changeConnection(caller, input, "administer", async (tx, setup) => {
    checkVersion(input.version, connectionVersion(setup));
    const { connection, connector, property, window } = setup;
    const {
      name = connection.name,
      hotelCode = connection.hotelCode,
      endpoint = connection.endpoint,
    } = input;
    const hostOf = (address: string | null) =>
      address && URL.canParse(address) ? new URL(address).hostname : null;
    // Saved credentials never follow a new host, or changing the address would be a way to read them.
    const saved =
      hostOf(endpoint) === hostOf(connection.endpoint) ? caller.cipher.decrypt(connection.credentials) : null;
    const details = readDetails(caller, connector, {
      hotelCode,
      endpoint,
      credentials: { ...JSON.parse(saved ?? "{}"), ...input.credentials },
      settings: { ...connection.settings, ...input.settings },
    });

    const otherHotel = details.hotelCode !== connection.hotelCode;
    const moved = otherHotel || details.endpoint !== connection.endpoint;
    const mended = moved || input.credentials !== undefined;
    // Read first, since the change wipes out when the old hotel was last reached.
    const leftOnOffer = otherHotel ? await ratesOnOffer(tx, setup) : [];
    const terms = readConnectionTerms(input, property, connection);
    const otherCurrency = terms.currency !== undefined && terms.currency !== connection.currency;
    if (otherCurrency) await dropOwnPrices(tx, setup);
    await tx
      .update(connections)
      .set({
        name,
        ...details,
        ...(!mended && { credentials: connection.credentials }),
        ...terms,
        ...(moved && { learned: {} }),
      })
      .where(eq(connections.id, connection.id));
    // Like the credentials, a grant must not be sent to another address.
    const keepsGrant =
      details.endpoint === connection.endpoint && connector.consent?.isNeeded(details.settings);
    if (connection.grantId && !keepsGrant) await setGrant(tx, connection.id, null);
    // If this change has Roomwire add room rates, that is to mean those that are made from now on.
    if (connector.deliveries?.additions && !addsRoomRates(setup))
      await rememberRoomRates(tx, connection.id, liveRoomRateIds(setup.catalog));
    if (mended)
      await setSyncState(tx, connection.id, {
        sendAfter: null,
        failures: 0,
        ...(otherHotel && { lastConfirmedAt: null }),
      });
    await checkMarkups(caller, tx, setup);
    if (connection.state === "inactive") return;

    // The same figure in another currency is another price.
    const recast = !sameValue(details.settings, setup.terms.settings) || otherCurrency;
    if (moved || (mended && connection.pausedBecause))
      await claimHotel(tx, connector, { ...connection, ...details });
    if (otherHotel) {
      await reportOldHotel(tx, setup, leftOnOffer, caller.now());
      await closeProblem(tx, leftOnSale(connection, `hotel ${details.hotelCode}`), caller.now());
    }
    if (moved) await startAfresh(tx, setup, caller.now());
    else if (recast || Object.keys(terms).length > 0)
      await markConnection(tx, connection.id, [
        { ...window, forget: recast ? "everything" : null, bulk: true },
      ]);
    if (mended && connection.pausedBecause) await start(tx, setup, caller.now());
  });
}
