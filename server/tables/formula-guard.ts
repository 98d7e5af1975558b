// A spreadsheet runs CSV text that starts with one of these as a formula. An apostrophe stops it.
// Text that already looks guarded is guarded again, so that reading undoes exactly what writing did.

export function guardFormula(text: string): string {
  return /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return /^'+[=+\-@\t\n]/.test(text) ? text.slice(1) : text;
}
