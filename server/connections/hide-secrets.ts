import { mapText, type Words } from "@/domain/message";
import { ChannelFailure } from "@/server/channels/channel-failure";
import type { Verdict } from "@/server/channels/contract/verdict";
import { escapeXml } from "@/server/channels/xml/characters";

/** A shorter one would also match ordinary words and numbers. */
const SHORTEST_SECRET = 6;

const isVerdict = (result: unknown): result is Verdict =>
  ["applied", "refused"].includes(Reflect.get(Object(result), "kind"));

/** A channel's error may repeat what it was sent. This takes the secrets out of its words before they are kept. */
export function createHider() {
  const spellings = new Set<string>();

  function inText(text: string): string {
    return [...spellings]
      .sort((a, b) => b.length - a.length)
      .reduce((rest, spelling) => rest.replaceAll(spelling, "(secret)"), text);
  }

  const inWords = (words: Words) => mapText(words, inText);

  function inVerdict(verdict: Verdict): Verdict {
    if (verdict.kind === "refused") return { ...verdict, reason: inWords(verdict.reason) };
    const { except, warnings } = verdict;
    return {
      ...verdict,
      ...(except && { except: except.map((cells) => ({ ...cells, reason: inWords(cells.reason) })) }),
      ...(warnings && { warnings: warnings.map(inWords) }),
    };
  }

  return {
    add(secret: unknown): void {
      if (typeof secret !== "string" || secret.length < SHORTEST_SECRET) return;
      const inQuery = new URLSearchParams({ "": secret }).toString().slice(1);
      for (const spelling of [secret, escapeXml(secret), JSON.stringify(secret).slice(1, -1), inQuery])
        spellings.add(spelling);
    },
    inText,
    /** Other results are the channel's data, and stay as they are. */
    inResult<T>(result: T | ChannelFailure): T | ChannelFailure {
      if (result instanceof ChannelFailure)
        return Object.assign(result, { said: inWords(result.said), message: inText(result.message) });
      return isVerdict(result) ? { ...result, ...inVerdict(result) } : result;
    },
  };
}
