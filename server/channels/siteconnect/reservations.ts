import type { ReservationSource } from "../connector";
import { answerNotification } from "../ota/answer";
import { readNotification } from "../ota/reservation";
import { openEnvelope } from "../ota/soap";
import type { Credentials, Settings } from "./account";

/** The channel pushes each booking, and has no call that lists the ones it holds. */
export const reservations: ReservationSource<Credentials, Settings> = {
  read: readNotification,
  push: { open: openEnvelope, answer: answerNotification },
};
