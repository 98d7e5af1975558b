import type { ReservationSource } from "../connector";
import type { Inbound } from "../inbound";
import type { Credentials, Settings } from "../ota/account";
import { answerNotification } from "../ota/answer";
import { readNotification } from "../ota/reservation";
import { openEnvelope } from "../ota/soap";

/** The channel pushes each booking, and has no call that lists the ones it holds. */
export const reservations: ReservationSource<Credentials, Settings> = {
  read: readNotification,
};

export const inbound: Inbound<Settings> = {
  signIn: "password",
  open: openEnvelope,
  answer: answerNotification,
};
