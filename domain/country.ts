/** A country's two letters as channels write them. People write "UK" for "GB", and "FX" is an old code for "FR". */
export function currentCountryCode(typed: string): string {
  const code = typed.toUpperCase();
  return /^[A-Z]{2}$/.test(code) ? (new Intl.Locale(`und-${code}`).region ?? code) : code;
}

const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
/** Codes that the standard reserves for unions, for tests or for parts of a country. */
const NO_COUNTRY = "AC CP CQ DG EA EU EZ IC QO TA UN XA XB ZZ".split(" ");

/** With their names in a language. No list of them is built in, so every pair of letters is tried. */
export function allCountries(language = "en"): { code: string; name: string }[] {
  const names = new Intl.DisplayNames(language, { type: "region", fallback: "none" });
  return LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).flatMap((code) => {
    const name = !NO_COUNTRY.includes(code) && currentCountryCode(code) === code && names.of(code);
    return name ? { code, name } : [];
  });
}
