/** A failure that the operator can mend. It is printed as one message, with no stack. */
export class StartUpError extends Error {
  /** @override */
  name = "StartUpError";
}

/** @param {unknown} error */
export function errorCode(error) {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** @param {unknown} error */
export function errorMessage(error) {
  if (!(error instanceof Error)) return String(error);
  // Node reports a name with several addresses as an AggregateError with no message of its own.
  return error.message || errorCode(error) || error.name;
}
