import { apaleoLosses } from "./apaleo-losses";
import { bookingComLosses } from "./booking-com-losses";
import { channexLosses } from "./channex-losses";
import { derbysoftLosses } from "./derbysoft-losses";
import { googleLosses } from "./google-losses";
import { hoorooLosses } from "./hooroo-losses";
import { icalLosses } from "./ical-losses";
import { ostrovokLosses } from "./ostrovok-losses";
import { otaLosses } from "./ota-losses";
import { pmsxchangeLosses } from "./pmsxchange-losses";
import { webbookingproLosses } from "./webbookingpro-losses";
import { windsurferLosses } from "./windsurfer-losses";

/** What each connector has to say. */
export const channelGroups = {
  apaleoLosses,
  bookingComLosses,
  channexLosses,
  derbysoftLosses,
  googleLosses,
  hoorooLosses,
  icalLosses,
  ostrovokLosses,
  otaLosses,
  pmsxchangeLosses,
  webbookingproLosses,
  windsurferLosses,
} as const;
