function wideEncodingOf([first, second]: Uint8Array): string | null {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return null;
}

function decodeAs(encoding: string, bytes: Uint8Array, fatal: boolean): string | null {
  try {
    const decoder = new TextDecoder(encoding, { fatal });
    // Streaming avoids a shortcut in some Node releases that misreads the euro sign of windows-1252.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return null;
  }
}

function declaredEncodings(bytes: Uint8Array, contentType: string | null): string[] {
  const start = Buffer.from(bytes.subarray(0, 200)).toString("latin1");
  return [
    /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(start)?.[1],
    /charset\s*=\s*"?([\w.:-]+)/i.exec(contentType ?? "")?.[1],
  ].filter((name): name is string => name !== undefined && !/^utf-?16/i.test(name));
}

function decodeNarrow(bytes: Uint8Array, contentType: string | null): string {
  // Senders mislabel UTF-8 often, whereas text in a code page is almost never valid UTF-8.
  for (const encoding of ["utf-8", ...declaredEncodings(bytes, contentType)]) {
    const text = decodeAs(encoding, bytes, true);
    if (text !== null) return text;
  }
  // Damaged UTF-8 still has some whole characters. Text with none is taken for Latin-1.
  const damaged = new TextDecoder().decode(bytes);
  return /[\u0080-\ufffc]|^$/.test(damaged) || bytes[0] === 0xef
    ? damaged
    : (decodeAs("windows-1252", bytes, false) ?? damaged);
}

/** The text of a message, by its byte-order mark, XML declaration or content type. Never throws. */
export function decodeText(bytes: Uint8Array, contentType: string | null = null): string {
  const wide = wideEncodingOf(bytes);
  const text = (wide && decodeAs(wide, bytes, false)) ?? decodeNarrow(bytes, contentType);
  // PostgreSQL cannot store a NUL, and every message is stored.
  return text.replaceAll("\0", "\ufffd");
}
