const PIECE_LENGTH = 64 * 1024;

/** Gathers many short texts into pieces of UTF-8, so that a file's text is never one string. */
export function* inPieces(texts: Iterable<string>): Generator<Uint8Array> {
  let pending = "";
  for (const text of texts) {
    pending += text;
    if (pending.length < PIECE_LENGTH) continue;
    yield Buffer.from(pending);
    pending = "";
  }
  yield Buffer.from(pending);
}
