import { SMTPServer } from "smtp-server";
import { afterAll, beforeAll } from "vitest";
import type { Runtime } from "@/server/runtime";

/** A mail server on loopback for the test file, which the runtime from `testRuntime` then uses. */
export function testMailbox(runtime: Runtime) {
  const received: { to: string; text: string }[] = [];
  const refusing = new Set<string>();
  /** Each is given the next mail to its address, which waits unanswered until it calls `refuse`. */
  const holding = new Map<string, (refuse: () => void) => void>();
  const smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    onRcptTo({ address }, _session, done) {
      const refuse = () => done(new Error("Try later"));
      const hold = holding.get(address);
      holding.delete(address);
      if (hold) hold(refuse);
      else if (refusing.has(address)) refuse();
      else done();
    },
    async onData(stream, session, done) {
      const raw = Buffer.concat(await stream.toArray()).toString();
      received.push({ to: session.envelope.rcptTo[0].address, text: raw.replaceAll("=\r\n", "") });
      done();
    },
  });
  beforeAll(async () => {
    await new Promise((listening) => smtp.listen(0, "127.0.0.1", listening));
    runtime.mail = { url: `smtp://127.0.0.1:${smtp.server.address().port}`, from: "roomwire@example.test" };
  });
  afterAll(() => new Promise((closed) => smtp.close(closed)));
  return { received, refusing, holding };
}
