import { msg } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { Forwarding } from "../contract/deliveries";
import type { Verdict } from "../contract/verdict";
import { callSoap } from "../ota/call";
import { otaRequest } from "../ota/message";
import { readVerdict } from "../ota/reply";
import { nest } from "../xml/write";
import { type Credentials, type Settings, soap } from "./account";
import { pull } from "./reservations";
import { writeReservation } from "./write-reservation";

/** SiteMinder Exchange is told of every reservation, also those that SiteMinder itself delivered. */
export const forward: Forwarding<Credentials, Settings> = {
  wants: ({ status, details }, { exists }, { settings }) =>
    settings.upload === "yes" && details.stays.length > 0 && (status === "confirmed" || exists !== false),

  async send(booking, { exists }, link): Promise<Verdict> {
    const change = exists ? "Modify" : "Commit";
    const reservation = writeReservation(booking, booking.status === "confirmed" ? change : "Cancel", link);
    const content = nest("HotelReservations", reservation);
    try {
      const request = otaRequest("OTA_HotelResNotifRQ", {}, link.now(), content);
      return readVerdict(await callSoap(soap, link, "Reservation upload", request));
    } catch (error) {
      if (!(error instanceof ChannelFailure) || error.kind !== "unauthorized") throw error;
      // An account may lack the upload alone. Only if a pull is denied too are the credentials wrong.
      await pull(link);
      return { kind: "refused", reason: msg("pmsxchange.uploadNotAllowed", { why: error.said }) };
    }
  },
};
