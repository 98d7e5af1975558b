import { escapeUTF8 } from "entities";
import type { Reply } from "../core/channel";
import type { Session } from "../core/stripe-state";

function priceOf({ amount_total, currency }: Session): string {
  const format = new Intl.NumberFormat("en-GB", { style: "currency", currency });
  const isWhole = /^(bif|clp|djf|gnf|jpy|kmf|krw|mga|pyg|rwf|vnd|vuv|xaf|xof|xpf)$/.test(currency);
  return format.format(amount_total / (isWhole ? 1 : /^(bhd|jod|kwd|omr|tnd)$/.test(currency) ? 1000 : 100));
}

/** Like Stripe's own, it refuses to be shown in a frame. */
export function payPage(session: Session): Reply {
  const isOpen = session.status === "open";
  const body = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Stand-in for Stripe</title>
<style>
  body { font: 1rem/1.5 system-ui; max-width: 24rem; margin: 3rem auto; padding: 0 1rem }
  button, a { font: inherit; display: block; box-sizing: border-box; width: 100%; padding: .75rem; text-align: center }
</style>
<main>
  <h1>${escapeUTF8(session.title)}</h1>
  <p>This page stands in for Stripe. No card is asked for, and no money moves.</p>
  ${isOpen ? `<form method="post"><button>Pay ${priceOf(session)}</button></form>` : "<p>This payment has ended.</p>"}
  <a href="${escapeUTF8(session.cancel_url)}">${isOpen ? "Give up" : "Back"}</a>
</main>
</html>`;
  return {
    status: 200,
    headers: { "content-type": "text/html; charset=utf-8", "x-frame-options": "DENY" },
    body,
  };
}
