import { bareRevision, type Revision } from "@/domain/reservations/revision";
import { type Booking, readId, readKind } from "../reading";
import type { XmlElement } from "../xml/parse";

/** The standard's own example cancels with Initiate. Ignore, Quote and the like cancel nothing. */
const KINDS = new Map<string, Revision["kind"]>(
  ["cancel", "commit", "initiate"].map((type) => [type, "cancelled"]),
);

function hotelCodeIn(element: XmlElement): string | undefined {
  return element.text("@HotelCode") ?? element.children.map(hotelCodeIn).find(Boolean);
}

/** Reads an OTA_CancelRQ, which names a booking and restates nothing of it. */
export function readCancellation(request: XmlElement): Booking {
  // The receiver's own number may stand beside the sender's.
  const ids = request.all("UniqueID").filter((id) => id.text("@ID_Context") !== "PmsConfirmNumber");
  const id = ids.find((candidate) => candidate.text("@Type") === "14") ?? ids[0];
  const externalId = readId(id?.text("@ID"), "UniqueID");
  const kind = readKind(externalId, request.text("@CancelType") ?? "Cancel", KINDS);
  return bareRevision({ externalId, kind, sequence: null, hotelCode: hotelCodeIn(request) ?? null });
}
