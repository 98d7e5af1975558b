/** A failure that the operator can mend. It is printed as one message, with no stack. */
export class StartUpError extends Error {}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

export function errorMessage(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // Node reports a name with several addresses as an AggregateError with no message of its own.
  return error.message || errorCode(error) || error.name;
}
