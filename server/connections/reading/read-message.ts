import type { Property } from "@/domain/catalog";
import { type Message, msg, sentences } from "@/domain/message";
import type { Reading } from "@/server/channels/contract/reservations";
import { accountOf, connectorFor } from "@/server/projection/setup";
import type { Runtime } from "@/server/runtime";
import type { Connection } from "@/server/store/connection-rows";
import { Stopped, withThread } from "@/server/threads/with-thread";
import { recordOf } from "./set-aside";
import { allowanceFor, LONGEST_IN_PLACE, readingTasks, registered } from "./tasks";

export interface ReadMessage extends Reading {
  /** Why the message, or a part of it, ended its reader. It quotes no guest, and is among the faults too. */
  setAside?: Message;
}

/**
 * "automatic" is for what comes by itself, again and again: it reads no text that has been set aside.
 * "asked" is for a person's request, such as a replay, which is always tried.
 */
export type Occasion = "automatic" | "asked";

const NOTHING: Reading = { revisions: [], faults: [] };

/** Reads a connection's messages of bookings, within a thread's limits unless they are short and cannot loop. */
export function messageReader(
  runtime: Runtime,
  connection: Connection,
  property: Property,
  occasion: Occasion,
) {
  const connector = connectorFor(runtime, connection.channel);
  const account = accountOf(connection, connector, property);
  const source = connector.reservations;

  const readInThread = (message: string, gist = message) =>
    // The record is written only once there is a thread, so a text that was merely waiting is never blamed.
    withThread(runtime.threads.messages, String(property.id), async (run): Promise<ReadMessage> => {
      const record = recordOf(runtime, connection.id, gist);
      const known = occasion === "automatic" && (await record.begin());
      if (known) return { ...NOTHING, setAside: known };
      try {
        const reading = await run(
          readingTasks.readMessage,
          [connector.id, message, account],
          allowanceFor(message),
        );
        await record.finish();
        return reading;
      } catch (error) {
        if (!(error instanceof Stopped)) throw error;
        if (occasion === "automatic") await record.setAside(error.said);
        return { ...NOTHING, setAside: error.said };
      }
    });

  async function read(message: string): Promise<ReadMessage> {
    const parts = source?.parts?.split(message) ?? [];
    if (source?.parts && parts.length > 0) {
      const readings: Reading[] = [];
      const reasons: Message[] = [];
      for (const part of parts) {
        const { setAside, ...reading } = await readInThread(part.message, part.gist);
        if (setAside) reasons.push(msg("common.inPlace", { place: part.name, text: setAside }));
        else readings.push(reading);
      }
      return { ...source.parts.join(readings), ...(reasons.length > 0 && { setAside: sentences(reasons) }) };
    }
    // A thread has only the connectors of the registry.
    if (message.length > LONGEST_IN_PLACE && registered(connector.id)) return readInThread(message);
    return source?.read(message, account) ?? NOTHING;
  }

  return async (message: string): Promise<ReadMessage> => {
    const reading = await read(message);
    return reading.setAside ? { ...reading, faults: [reading.setAside, ...reading.faults] } : reading;
  };
}
