const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** A channel's code that tells a person nothing. It is shown only where no name can stand for it. */
export const isOpaqueCode = (code: string | null) => code !== null && UUID.test(code);
