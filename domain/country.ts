/** A country's two letters as channels write them. People write "UK" for "GB", and "FX" is an old code for "FR". */
export function currentCountryCode(typed: string): string {
  const code = typed.toUpperCase();
  return /^[A-Z]{2}$/.test(code) ? (new Intl.Locale(`und-${code}`).region ?? code) : code;
}
