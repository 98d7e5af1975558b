import { isUtf8 } from "node:buffer";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";

/** In order of preference, when the vocabulary does not tell them apart. */
const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874].map((page) => `windows-${page}`),
  ...["shift_jis", "gbk", "big5", "euc-kr", "macintosh"],
];
const SAMPLE_BYTES = 256 * 1024;

export function decodeText(bytes: Uint8Array, vocabulary: string[]): string {
  const text = decodeUnicode(bytes) ?? decodeAs(likeliestCodePage(bytes, vocabulary), bytes);
  if (text.includes("\0")) throw new Refusal(msg("file.binary"));
  return text;
}

/** A stray byte spoils its own cell only. Text in a code page is invalid as UTF-8 nearly everywhere. */
function decodeUnicode(bytes: Uint8Array): string | null {
  const text = new TextDecoder(utf16Of(bytes) ?? "utf-8").decode(bytes);
  if (!text.includes("\ufffd") || isUtf8(bytes)) return text;
  const beyondAscii = text.replace(/\p{ASCII}+/gu, "");
  const valid = beyondAscii.replaceAll("\ufffd", "");
  return valid.length > beyondAscii.length * 0.75 ? text : null;
}

function utf16Of(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no byte-order mark, digits and separators give it away: every other byte is zero.
  const start = bytes.subarray(0, 4096);
  const zeros = (parity: number) => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > start.length / 8) return "utf-16le";
  return zeros(0) > start.length / 8 ? "utf-16be" : null;
}

function likeliestCodePage(bytes: Uint8Array, vocabulary: string[]): string {
  const words = vocabulary.map((word) => word.toLowerCase());
  const scored = CODE_PAGES.map((page) => {
    const sample = decodeAs(page, bytes.subarray(0, SAMPLE_BYTES)).toLowerCase();
    return { page, score: words.filter((word) => sample.includes(word)).length };
  });
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).page;
}

function decodeAs(codePage: string, bytes: Uint8Array): string {
  // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, which has no euro sign.
  return new TextDecoder(codePage).decode(bytes, { stream: true });
}
