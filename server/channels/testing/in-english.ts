import type { Message } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

/** What a connector has read, with its faults as the sentences that a person sees. */
export function withFaultsInEnglish<Read extends { faults: Message[] }>(read: Read) {
  return { ...read, faults: read.faults.map(inEnglish) };
}
