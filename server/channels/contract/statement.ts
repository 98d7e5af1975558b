import type { Message, MessageCode, Param, ParamsOf } from "@/domain/message";

/** A whole sentence about a channel. A connector does not know what the hotel calls it, so the name comes later. */
export type Statement = (channel: string) => Message;

type OwnParams<Code extends MessageCode> = Omit<ParamsOf<Code>, "channel">;

/** Like `msg`, for a template that starts with `{channel}`. */
export function statement<Code extends MessageCode>(
  code: Code,
  ...[params]: [keyof OwnParams<Code>] extends [never] ? [] : [OwnParams<Code>]
): Statement {
  return (channel) => ({ code, params: { channel, ...(params as Record<string, Param> | undefined) } });
}
