import { bookingCom } from "./booking-com/connector";
import type { Connector } from "./connector";
import { siteconnect } from "./siteconnect/connector";
import { windsurfer } from "./windsurfer/connector";

export const connectors: Connector[] = [bookingCom, siteconnect, windsurfer];
