import type { Reply, World } from "../core/channel";
import { jsonReply } from "../core/http";
import type { Account, Refund, Session } from "../core/stripe-state";
import { errorReply, missing, newId, showEvent, showRefund, showSession } from "./objects";
import { deliver, type Webhook } from "./webhooks";

const [HALF_HOUR, DAY] = [1800, 86_400];

function metadataOf(form: URLSearchParams): Record<string, string> {
  const pairs = [...form].map(([name, value]) => [/^metadata\[(\w+)\]$/.exec(name)?.[1], value]);
  return Object.fromEntries(pairs.filter(([name]) => name));
}

/** One hotel's account: what its API does, and what a guest, a bank or a test can do to it. */
export class StripeAccount {
  webhook: Webhook | null = null;
  readonly events: ReturnType<typeof showEvent>[] = [];
  /** "down" does nothing and answers 503. "unheard" does the work, and then answers 503. */
  fault: "down" | "unheard" | "key-withdrawn" | null = null;
  /** How new refunds turn out. */
  refundsAre: Refund["status"] | "refused" = "succeeded";

  constructor(
    readonly state: Account,
    private readonly world: World,
    private readonly root: string,
  ) {}

  get seconds(): number {
    return Math.floor(this.world.now().getTime() / 1000);
  }

  findSession(id: string): Session | undefined {
    const session = this.state.sessions.find((one) => one.id === id);
    if (session?.status === "open" && session.expires_at <= this.seconds) this.expire(session);
    return session;
  }

  show(session: Session): Reply {
    return jsonReply(200, showSession(session, this.root));
  }

  createSession(form: URLSearchParams): Reply {
    const item = (field: string) => form.get(`line_items[0]${field}`) ?? "";
    const amount = Number(item("[price_data][unit_amount]")) * Number(item("[quantity]"));
    const [currency, title] = [item("[price_data][currency]"), item("[price_data][product_data][name]")];
    const [success_url, cancel_url] = [form.get("success_url"), form.get("cancel_url")];
    const expires_at = Number(form.get("expires_at") ?? this.seconds + DAY);
    if (
      form.get("mode") !== "payment" ||
      !success_url ||
      !cancel_url ||
      !title ||
      !/^[a-z]{3}$/.test(currency)
    )
      return errorReply(400, "A required parameter is missing.", { code: "parameter_missing" });
    if (!Number.isInteger(amount) || amount < 30)
      return errorReply(400, "The amount is too small, or not whole.", { code: "amount_too_small" });
    if (!(expires_at >= this.seconds + HALF_HOUR && expires_at <= this.seconds + DAY))
      return errorReply(400, "expires_at must be between 30 minutes and 24 hours ahead.");
    const session: Session = {
      ...{
        id: newId("cs_test"),
        created: this.seconds,
        expires_at,
        status: "open",
        payment_status: "unpaid",
      },
      ...{ amount_total: amount, currency, title, success_url, cancel_url, payment_intent: null },
      client_reference_id: form.get("client_reference_id"),
      customer_email: form.get("customer_email"),
      metadata: metadataOf(form),
    };
    this.state.sessions.push(session);
    return this.show(session);
  }

  expire(session: Session): Reply {
    if (session.status !== "open") return errorReply(400, "Only an open session can be expired.");
    session.status = "expired";
    this.tell("checkout.session.expired", showSession(session, this.root));
    return this.show(session);
  }

  /** False if it is no longer open. `outcome` can make it a payment that the bank has yet to confirm, or a wrong one. */
  pay(id: string, outcome: Partial<Session> = {}): boolean {
    const session = this.findSession(id);
    if (session?.status !== "open") return false;
    Object.assign(
      session,
      { status: "complete", payment_status: "paid", payment_intent: newId("pi") },
      outcome,
    );
    this.tell("checkout.session.completed", showSession(session, this.root));
    return true;
  }

  /** The bank confirms a payment that was left unpaid. */
  confirm(session: Session): void {
    session.payment_status = "paid";
    this.tell("checkout.session.async_payment_succeeded", showSession(session, this.root));
  }

  listRefunds(paymentIntent: string): Reply {
    if (!this.paidBy(paymentIntent)) return missing(400, paymentIntent);
    const data = this.state.refunds.filter((one) => one.payment_intent === paymentIntent).map(showRefund);
    return jsonReply(200, { object: "list", url: "/v1/refunds", has_more: false, data: data.reverse() });
  }

  createRefund(form: URLSearchParams): Reply {
    const payment_intent = form.get("payment_intent") ?? "";
    const session = this.paidBy(payment_intent);
    if (!session) return missing(400, payment_intent);
    const status = this.refundsAre;
    if (status === "refused") return errorReply(400, "The charge is disputed.", { code: "charge_disputed" });
    const left = this.state.refunds
      .filter((one) => one.payment_intent === payment_intent && one.status !== "failed")
      .reduce((rest, one) => rest - one.amount, session.amount_total);
    const amount = Number(form.get("amount") ?? left);
    if (!Number.isInteger(amount) || amount < 1 || amount > left)
      return errorReply(400, `The amount must be whole, and between 1 and ${left}.`);
    const refund = {
      ...{ id: newId("re"), created: this.seconds, amount, currency: session.currency },
      ...{ payment_intent, status, metadata: metadataOf(form) },
    };
    this.state.refunds.push(refund);
    this.tell("refund.created", showRefund(refund));
    return jsonReply(200, showRefund(refund));
  }

  /** The bank's later word on a refund. */
  endRefund(refund: Refund, status: "succeeded" | "failed"): void {
    refund.status = status;
    this.tell(status === "failed" ? "refund.failed" : "refund.updated", showRefund(refund));
  }

  /** Signs the event afresh, and sends it. */
  async send(event: object): Promise<number | null> {
    return this.webhook && deliver(this.webhook, event, this.seconds);
  }

  private paidBy(paymentIntent: string): Session | undefined {
    return this.state.sessions.find(
      (one) => one.payment_intent === paymentIntent && one.payment_status === "paid",
    );
  }

  private tell(type: string, object: object): void {
    const event = showEvent(type, object, this.seconds);
    this.world.store.changed();
    if (!this.webhook) return;
    this.events.push(event);
    if (!this.webhook.held) void this.send(event);
  }
}
