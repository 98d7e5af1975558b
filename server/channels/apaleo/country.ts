const regions = new Intl.DisplayNames("en", { type: "region", fallback: "none" });

/** Unicode names these regions too, but ISO 3166-1 only reserves their codes or leaves them to private use. */
const UNASSIGNED = /^(?:AC|C[PQ]|DG|E[AUZ]|IC|Q[M-Z]|TA|UN|X.|ZZ)$/;

/** apaleo refuses a whole booking over a code that ISO 3166-1 has not assigned, so such a one is left out. */
export function countryCodeOf(country: string | undefined): string | undefined {
  const code = country === "UK" ? "GB" : country;
  if (!code || !/^[A-Z]{2}$/.test(code) || UNASSIGNED.test(code) || !regions.of(code)) return undefined;
  // A withdrawn code, such as YU, resolves to its successor.
  return new Intl.Locale(`und-${code}`).region === code ? code : undefined;
}
