import type { Message } from "@/domain/message";
import type { XmlElement } from "../xml/parse";
import type { Purpose } from "./purpose";
import type { Terms } from "./terms";

export interface HttpRequest {
  purpose: Purpose;
  url: string;
  method?: "GET" | "POST" | "PUT" | "DELETE";
  headers?: Record<string, string>;
  body?: string;
  /** Sends the body compressed, with its `Content-Encoding`. */
  gzip?: boolean;
  /** A shorter wait than `limits.timeoutMs`, for a request that the calendar should not wait long for. */
  timeoutMs?: number;
  /** Its reply holds something that cannot be asked for again, so it is awaited even if the worker is stopping. */
  uninterruptible?: boolean;
  /** Logged in place of an address that holds a secret. */
  logUrlAs?: string;
  /** Logged in place of a body that holds a secret. Headers are never logged. */
  logAs?: string;
  /** Keeps a successful reply, such as a token, out of the log. */
  secretReply?: boolean;
  /** Gives what is logged of a reply that repeats a secret. */
  logReplyAs?(text: string): string;
}

export interface HttpReply {
  status: number;
  headers: Headers;
  /** Decoded from the encoding that the reply declares. */
  text: string;
  /** Set where the text is long, and has been parsed in a thread. It is read through `xmlOf`. */
  xml?: { root: XmlElement | null } | { stopped: Message };
}

/** Uses a refresh token. Its result names the next one, if the channel has replaced it. */
export type RenewGrant = <T extends { refreshToken?: string }>(
  use: (refreshToken: string) => Promise<T>,
) => Promise<T>;

/** A connector's only way to the outside: it never touches the database or the clock itself. */
export interface Link<Credentials, Settings> extends Terms<Settings> {
  credentials: Credentials;
  /** Replaces every host of the channel when set. */
  endpoint: string | null;
  now(): Date;
  /** Logs the exchange. Throws a `ChannelFailure` when no reply came. */
  http(request: HttpRequest): Promise<HttpReply>;
  /** Shared by every connection with the same credentials, since channels limit how many tokens they issue. */
  token: {
    /** A token other than the `rejected` one. Null tells the caller to sign in, while the others wait for it. */
    load(rejected?: string): Promise<string | null>;
    save(token: string, expiresAt: Date): Promise<void>;
  };
  /** For a connector with `consent`. One caller at a time has the token, and the next one is saved before it returns. */
  renewGrant: RenewGrant;
  /** Adds to `learned`. If that changes it, the whole calendar is compared with the channel again. */
  learn(facts: Record<string, unknown>): Promise<void>;
}
