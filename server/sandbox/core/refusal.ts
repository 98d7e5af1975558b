/** A control call that cannot be carried out. Its message is shown to a hotelier. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: 400 | 404 | 409 = 400,
  ) {
    super(message);
  }
}
