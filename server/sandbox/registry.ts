import { bookingCom } from "./booking-com/channel";
import type { SandboxChannel } from "./core/channel";
import { siteConnect } from "./siteconnect/channel";
import { windsurfer } from "./windsurfer/channel";

export const sandboxChannels: SandboxChannel[] = [bookingCom, siteConnect, windsurfer];
