import { verbatim } from "@/domain/message";
import { textOf } from "@/server/projection/loss-decisions";

/** The text of a made-up loss, from what follows the channel's name. */
export const stating = (text: string) => (channel: string) => verbatim(`${channel} ${text}.`);

/** A connector's losses, each with its text as the API gives it. */
export const inWords = (losses) => losses.map((loss) => ({ ...loss, text: textOf(loss) }));
