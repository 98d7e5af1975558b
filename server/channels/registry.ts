import { bookingCom } from "./booking-com/connector";
import type { Connector } from "./connector";
import { siteconnect } from "./siteconnect/connector";

export const connectors: Connector[] = [bookingCom, siteconnect];
