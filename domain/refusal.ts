export type RefusalKind =
  "invalid" | "signed-out" | "forbidden" | "not-found" | "conflict" | "too-large" | "too-many";

/** A request that we will not carry out. Its message is written for the person who made it. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    message: string,
    readonly kind: RefusalKind = "invalid",
  ) {
    super(message);
  }
}

/** Runs `read`, and says where the input was when it is refused. */
export function at<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) throw new Refusal(`${place}: ${error.message}`, error.kind);
    throw error;
  }
}
