import { removeCards } from "@/server/channels/cards";
import type { HttpReply } from "@/server/channels/contract/link";
import { unpackXml } from "@/server/channels/xml/pack";
import type { Runtime } from "@/server/runtime";
import type { Connection } from "@/server/store/connection-rows";
import { type Run, Stopped, withThread } from "@/server/threads/with-thread";
import { allowanceFor, LONGEST_IN_PLACE, readingTasks } from "./tasks";

/** Works on the text of a connection's requests and replies: in place if it is short, and else in a thread. */
export function textReader({ threads }: Runtime, { propertyId, channel }: Connection) {
  const run: Run = (...order) => withThread(threads.messages, String(propertyId), (send) => send(...order));
  return {
    async removeCards(text: string): Promise<string> {
      if (text.length <= LONGEST_IN_PLACE) return removeCards(text);
      return run(readingTasks.removeCards, [text], allowanceFor(text));
    },

    async parseXml(text: string): Promise<HttpReply["xml"]> {
      if (text.length <= LONGEST_IN_PLACE || !text.trimStart().startsWith("<")) return undefined;
      try {
        return { root: await unpackXml(await run(readingTasks.parseXml, [text], allowanceFor(text))) };
      } catch (error) {
        if (!(error instanceof Stopped)) throw error;
        return { stopped: error.said };
      }
    },

    /** The message in a long request, as `Inbound.open` gives it. */
    openRequest: (body: Uint8Array, headers: Headers) =>
      run(readingTasks.openRequest, [channel, body, [...headers]], allowanceFor(body)),
  };
}
