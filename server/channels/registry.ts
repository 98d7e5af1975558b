import { allora } from "./allora/connector";
import { apaleo } from "./apaleo/connector";
import { bookingCom } from "./booking-com/connector";
import { channex } from "./channex/connector";
import type { Connector } from "./connector";
import { derbysoft } from "./derbysoft/connector";
import { direct } from "./direct/connector";
import { google } from "./google/connector";
import { hooroo } from "./hooroo/connector";
import { ical } from "./ical/connector";
import { ostrovok } from "./ostrovok/connector";
import { pmsxchange } from "./pmsxchange/connector";
import { siteconnect } from "./siteconnect/connector";
import { thn } from "./thn/connector";
import { webbookingpro } from "./webbookingpro/connector";
import { windsurfer } from "./windsurfer/connector";

/** Those that speak a protocol with another system, and so have a sandbox.  */
export const connectors: Connector[] = [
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

export const allConnectors: Connector[] = [direct, ...connectors];
