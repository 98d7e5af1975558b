/** A room, or with `channelRate` one of its rates, in the channel's own codes. */
export interface Target {
  channelRoom: string;
  channelRate: string | null;
}

export function keyOf({ channelRoom, channelRate }: Target): string {
  return JSON.stringify([channelRoom, channelRate]);
}
