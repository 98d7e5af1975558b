import fc from "fast-check";
import { expect, test } from "vitest";
import { isNight } from "@/domain/night";
import { inEnglish } from "@/domain/render-message";
import { removeCards } from "@/server/channels/cards";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { connectors } from "@/server/channels/registry";
import { HOTEL, NOW } from "@/server/channels/testing/links";
import { decodeText } from "@/server/channels/xml/decode";
import { openLog } from "@/server/log";
import { applyMessage, storeMessage } from "@/server/reservations/ingest/apply-message";
import { openTapped } from "./connectors/tapped";
import { day, testRuntime } from "./hotel";
import { anywhere, corrupted, mangled, mangling, runs } from "./mangle";

const base = testRuntime();

const ENCODINGS = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text.replace("UTF-8", "UTF-16")}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "Latin-1": (text) => Buffer.from(text.replace("UTF-8", "ISO-8859-1"), "latin1"),
};
const IN_XML = {
  "other prefixes": (text) =>
    text
      .replace(/(<\/?)(?:([\w-]+):)?(?=\w)/g, (_, start, prefix = "") => `${start}x.${prefix}1:`)
      .replace(/xmlns(?::([\w-]+))?=/g, (_, prefix = "") => `xmlns:x.${prefix}1=`),
  CDATA: (text) => text.replace(/>([^<>&]+)<\//g, "><![CDATA[$1]]></"),
  "odd whitespace": (text) =>
    text.replace(
      /<[^?!>]*>/g,
      (tag) => `\r\n\t${tag.replace(/ ([\w:]+)="/g, '\r\n $1 = "').replace(/\/?>$/, " $&")} `,
    ),
};
const IN_JSON = {
  "odd whitespace": (text) =>
    ` \r\n${JSON.stringify(JSON.parse(text), null, "\t").replaceAll("\n", " \r\n")}\n`,
};

/** The same message, as other senders would write it. */
function spellingsOf(text: string): [string, Uint8Array][] {
  const forms = { "<": IN_XML, "{": IN_JSON }[text[0]] ?? {};
  return Object.entries({ ...ENCODINGS, ...forms }).map(([name, write]) => [name, Buffer.from(write(text))]);
}

function expectWhole({ externalId, kind, stays, total }) {
  expect(externalId).toMatch(/./s);
  if (kind !== "cancelled" && kind !== "no-show") expect(stays).not.toEqual([]);
  for (const { checkIn, checkOut, adults, children, nights } of stays) {
    expect([isNight(checkIn), isNight(checkOut), checkIn < checkOut]).toEqual([true, true, true]);
    const numbers = [adults, children, total ?? 0, ...nights.map(({ price }) => price)];
    expect(numbers.filter((number) => !Number.isSafeInteger(number))).toEqual([]);
  }
}

function checkReader({ reservations }, messages: string[], account) {
  const read = (text: string) => reservations.read(removeCards(text), account);
  for (const message of messages) {
    for (const [name, bytes] of spellingsOf(message))
      expect(read(decodeText(bytes)), name).toEqual(read(message));
  }
  const staysWhole = fc.property(mangled(messages), (text) => {
    const { revisions, faults } = read(text);
    // These words stand for an error that the reader did not expect.
    expect(faults.map(inEnglish).join()).not.toContain("The message could not be read:");
    revisions.forEach(expectWhole);
  });
  fc.assert(staysWhole, runs(150));
  const cutGivesNoHalf = fc.property(fc.constantFrom(...messages), anywhere, (message, place) => {
    const { revisions, faults } = read(message.slice(0, place % message.trimEnd().length));
    const whole = read(message).revisions;
    expect(whole).toEqual(expect.arrayContaining(revisions));
    if (revisions.length < whole.length) expect(faults).not.toEqual([]);
  });
  fc.assert(cutGivesNoHalf, runs(10));
}

function checkOpening({ inbound, reservations }, { headers, body: clean }, account) {
  function meaningOf(body: Uint8Array) {
    const { login, message } = inbound.open({ body, headers });
    if (clean.startsWith("<")) return [login, reservations.read(removeCards(message), account)];
    return [login, message.trim().startsWith("{") ? JSON.parse(message) : message];
  }
  for (const [name, bytes] of spellingsOf(clean))
    expect(meaningOf(bytes), name).toEqual(meaningOf(Buffer.from(clean)));

  const bodies = fc.oneof(mangled([clean]).map(Buffer.from), corrupted(Buffer.from(clean)), fc.uint8Array());
  const isAnswered = fc.property(bodies, (body) => {
    const { message } = inbound.open({ body, headers });
    const answer = inbound.answer(message, { kind: "unauthorized", reason: "No." }, NOW);
    expect(answer).toBeInstanceOf(Response);
  });
  fc.assert(isAnswered, runs(40));
}

/** Runs each kind of call again, with one of its replies damaged. */
async function checkReplyReaders(all) {
  const kindOf = ({ name, replies }) => `${name} ${replies.map(({ purpose }) => purpose)}`;
  const sizeOf = ({ replies }) => JSON.stringify(replies).length;
  const bySize = all.filter(({ replies }) => replies.length > 0).sort((a, b) => sizeOf(a) - sizeOf(b));
  const talks = [...new Map(bySize.map((talk) => [kindOf(talk), talk])).values()];
  const statuses = fc.constantFrom(undefined, undefined, undefined, 400, 500);
  expect(talks).not.toEqual([]);

  for (const { replies, again } of talks) {
    const known = [...replies, ...talks.flatMap((talk) => talk.replies)];
    const failsCleanly = fc.asyncProperty(anywhere, mangling, statuses, async (place, mangle, status) => {
      const damaged = replies[place % replies.length].purpose;
      let asked = 0;
      await again(async ({ purpose }) => {
        if (++asked > 2000) throw new Error("It never stops asking.");
        const reply = known.find((one) => one.purpose === purpose) ?? known[0];
        return purpose === damaged
          ? { ...reply, status: status ?? reply.status, text: mangle(reply.text) }
          : reply;
      }).catch((error) => {
        if (!(error instanceof ChannelFailure)) throw error;
      });
    });
    await fc.assert(failsCleanly, runs(25));
  }
}

test.each(connectors)(
  "$id reads any spelling alike, and survives mangled messages and replies",
  async (connector) => {
    const errors: string[] = [];
    const log = openLog("error", { write: (line) => void errors.push(line) });
    const world = await openTapped({ ...base, log }, connector);
    const { api, property, runtime, connection, wire } = world;
    await world.trade();

    const { account } = wire.messages[0] ?? {};
    const readings = wire.messages.map(({ message }) => [
      message,
      connector.reservations.read(message, account),
    ]);
    const telling = readings.filter(
      ([, { revisions, blocks }]) => revisions.length > 0 || blocks?.length > 0,
    );
    const messages = [...new Set(telling.map(([message]) => message))];
    const posts = wire.calls.filter(({ body }) => body !== "");
    const calls = [...new Map(posts.map((call) => [call.path.join(), call])).values()];
    expect(messages.length > 0).toBe(Boolean(connector.reservations));
    expect(wire.calls.length > 0).toBe(Boolean(connector.inbound));

    if (messages.length > 0) checkReader(connector, messages, account);
    for (const call of calls) checkOpening(connector, call, account);
    await checkReplyReaders(wire.talks);

    // Through the engine, each under a number of its own, so that none is dropped as a repeat.
    const number = (await world.control.listBookings(connector.id, HOTEL))[0]?.id ?? "THEIRS";
    let count = 0;
    const renumbered = (text: string) => text.replaceAll(number, String(7_000_000 + count++));
    for (const call of calls) {
      const isServed = fc.asyncProperty(mangling, async (mangle) => {
        await (await world.post(call, mangle(renumbered(call.body)))).text();
        expect(errors).toEqual([]);
      });
      await fc.assert(isServed, runs(8));
    }
    if (connector.reservations?.poll) {
      const isApplied = fc.asyncProperty(mangling, async (mangle) => {
        const text = mangle(renumbered(messages[0]));
        await applyMessage(runtime, await storeMessage(runtime.db, connection.id, text, runtime.now()));
        expect(errors).toEqual([]);
      });
      await fc.assert(isApplied, runs(8));
    }

    const { items } = await api.reservations.list({ property, limit: 500 });
    const confirmed = items.filter(({ status }) => status === "confirmed");
    for (const { stays } of confirmed) expect(stays).not.toEqual([]);
    const sleeping = confirmed
      .flatMap(({ stays }) => stays)
      .filter(
        ({ roomType, checkIn, checkOut }) => roomType === "DBL" && checkIn <= day(2) && day(2) < checkOut,
      );
    expect((await world.read("DBL", 2, 2)).sold).toEqual([sleeping.length]);
    expect(errors).toEqual([]);
  },
);
