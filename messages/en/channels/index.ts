import { allora } from "./allora";
import { apaleo } from "./apaleo";
import { apaleoLosses } from "./apaleo-losses";
import { bookingCom } from "./booking-com";
import { bookingComLosses } from "./booking-com-losses";
import { channex } from "./channex";
import { channexLosses } from "./channex-losses";
import { derbysoft } from "./derbysoft";
import { derbysoftLosses } from "./derbysoft-losses";
import { direct } from "./direct";
import { google } from "./google";
import { googleLosses } from "./google-losses";
import { hooroo } from "./hooroo";
import { hoorooLosses } from "./hooroo-losses";
import { ical } from "./ical";
import { icalLosses } from "./ical-losses";
import { ostrovok } from "./ostrovok";
import { ostrovokLosses } from "./ostrovok-losses";
import { ota } from "./ota";
import { otaLosses } from "./ota-losses";
import { pmsxchange } from "./pmsxchange";
import { pmsxchangeLosses } from "./pmsxchange-losses";
import { siteconnect } from "./siteconnect";
import { thn } from "./thn";
import { webbookingpro } from "./webbookingpro";
import { webbookingproLosses } from "./webbookingpro-losses";
import { windsurfer } from "./windsurfer";
import { windsurferLosses } from "./windsurfer-losses";

/** What each connector has to say. */
export const channelGroups = {
  allora,
  apaleo,
  apaleoLosses,
  bookingCom,
  bookingComLosses,
  channex,
  channexLosses,
  derbysoft,
  derbysoftLosses,
  direct,
  google,
  googleLosses,
  hooroo,
  hoorooLosses,
  ical,
  icalLosses,
  ostrovok,
  ostrovokLosses,
  ota,
  otaLosses,
  pmsxchange,
  pmsxchangeLosses,
  siteconnect,
  thn,
  webbookingpro,
  webbookingproLosses,
  windsurfer,
  windsurferLosses,
} as const;
