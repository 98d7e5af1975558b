import type { ChannelRequest, Reply, World } from "../core/channel";
import { textReply } from "../core/http";
import { StripeAccount } from "./account";
import { errorReply, missing } from "./objects";
import { payPage } from "./pay-page";

type Request = Pick<ChannelRequest, "method" | "path" | "query" | "headers" | "body">;

const KEY_SECONDS = 86_400;
const unavailable = () => errorReply(503, "The service is unavailable.", { type: "api_error" });

/** As much of Stripe as Checkout and refunds need, at the address `root`. */
export class StripeStandIn {
  private readonly accounts = new Map<string, StripeAccount>();

  constructor(
    private readonly world: World,
    readonly root: string,
  ) {}

  account(key: string): StripeAccount {
    const open = this.accounts.get(key);
    if (open) return open;
    const { state } = this.world.store;
    const saved = state.stripe?.find((one) => one.key === key);
    const account = new StripeAccount(
      saved ?? { key, sessions: [], refunds: [], answers: {} },
      this.world,
      this.root,
    );
    if (!saved) state.stripe = [...(state.stripe ?? []), account.state];
    this.accounts.set(key, account);
    return account;
  }

  serve(request: Request): Reply {
    const [, sessionId] = /^\/pay\/(\w+)$/.exec(request.path) ?? [];
    if (sessionId) return this.serveGuest(request, sessionId);
    const [, key] = /^Bearer ([sr]k_test_\w+)$/.exec(request.headers.authorization ?? "") ?? [];
    const account = key && this.account(key);
    if (!account || account.fault === "key-withdrawn") return errorReply(401, "This API key is not valid.");
    if (account.fault === "down") return unavailable();
    const reply = request.method === "POST" ? this.serveOnce(account, request) : serveApi(account, request);
    return account.fault === "unheard" && request.method === "POST" ? unavailable() : reply;
  }

  private serveGuest({ method }: Request, id: string): Reply {
    const key = this.world.store.state.stripe?.find(({ sessions }) =>
      sessions.some((one) => one.id === id),
    )?.key;
    const session = key && this.account(key).findSession(id);
    if (!key || !session) return textReply(404, "There is no such payment.");
    const isPaid = method === "POST" && this.account(key).pay(id);
    return isPaid ? textReply(303, "", { location: session.success_url }) : payPage(session);
  }

  /** A repeat within a day gets the first answer, even if things have moved on since. */
  private serveOnce(account: StripeAccount, request: Request): Reply {
    const key = request.headers["idempotency-key"]?.toString();
    const asked = `${request.path}?${request.body}`;
    const first = key && account.state.answers[key];
    if (first && account.seconds - first.at <= KEY_SECONDS)
      return first.request === asked
        ? { status: first.status, headers: { "content-type": "application/json" }, body: first.body }
        : errorReply(400, "This key was used with other parameters.", { type: "idempotency_error" });
    const reply = serveApi(account, request);
    if (key && reply.status === 200)
      account.state.answers[key] = {
        request: asked,
        at: account.seconds,
        status: 200,
        body: String(reply.body),
      };
    this.world.store.changed();
    return reply;
  }
}

function serveApi(account: StripeAccount, { method, path, query, body }: Request): Reply {
  const call = `${method} ${path}`;
  if (call === "POST /v1/checkout/sessions") return account.createSession(new URLSearchParams(body));
  if (call === "POST /v1/refunds") return account.createRefund(new URLSearchParams(body));
  if (call === "GET /v1/refunds") return account.listRefunds(query.get("payment_intent") ?? "");
  const [, read, expired] =
    /^GET \/v1\/checkout\/sessions\/(\w+)$|^POST \/v1\/checkout\/sessions\/(\w+)\/expire$/.exec(call) ?? [];
  const session = account.findSession(read ?? expired ?? "");
  if (!session) return missing(404, read ?? expired ?? path);
  return expired ? account.expire(session) : account.show(session);
}
