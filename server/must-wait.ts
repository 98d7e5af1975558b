/** Rolls a transaction back so that it can wait for a lock without its connection. It is no failure. */
export class MustWait extends Error {}
