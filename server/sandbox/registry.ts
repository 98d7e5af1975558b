import { allora } from "./allora/channel";
import { apaleo } from "./apaleo/channel";
import { bookingCom } from "./booking-com/channel";
import { channex } from "./channex/channel";
import type { SandboxChannel } from "./core/channel";
import { derbysoft } from "./derbysoft/channel";
import { google } from "./google/channel";
import { hooroo } from "./hooroo/channel";
import { ical } from "./ical/channel";
import { ostrovok } from "./ostrovok/channel";
import { pmsxchange } from "./pmsxchange/channel";
import { siteconnect } from "./siteconnect/channel";
import { thn } from "./thn/channel";
import { webbookingpro } from "./webbookingpro/channel";
import { windsurfer } from "./windsurfer/channel";

export const sandboxChannels: SandboxChannel[] = [
  channex,
  ical,
  bookingCom,
  google,
  siteconnect,
  thn,
  allora,
  hooroo,
  ostrovok,
  webbookingpro,
  pmsxchange,
  windsurfer,
  derbysoft,
  apaleo,
];
