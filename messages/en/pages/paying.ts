export const paying = {
  title: "Payment",
  change: "Change payment",
  when: "How guests pay",
  "mode-hotel": "At the hotel",
  "mode-deposit": "The deposit online, the rest at the hotel",
  "mode-whole": "The whole price online",
  "help-hotel":
    "Nothing is charged when they book. If your terms include a deposit, you ask for it yourself.",
  "help-deposit":
    "They pay their rate plan’s deposit by card, through your Stripe account. A plan without one is paid at the hotel.",
  "help-whole":
    "They pay by card, through your Stripe account. Cancellations are refunded by the booking’s terms.",
  secretKey: "Stripe secret key",
  secretKeyHelp:
    "It is among the API keys in Stripe’s dashboard. It is stored encrypted, and never shown again.",
  webhook: "Webhook (recommended)",
  webhookHelp:
    "In Stripe, add a webhook with this address and these events. Then enter its signing secret here.",
  webhookUrl: "Webhook address",
  events: "Events to send",
  webhookSecret: "Signing secret",
  save: "Save payment",
  saved: "Saved how guests pay.",
  remove: "Remove Stripe keys",
  removeQuestion: "Remove the Stripe keys?",
  removeEffect:
    "Bookings that were paid online can then no longer be refunded from here, even when they are cancelled.",
  noDeposits: "None of your rate plans has a deposit, so no guest is asked to pay online.",
  testKey: "This is a test key. Guests can book with Stripe’s test cards, and no money reaches you.",
  noWebhook:
    "No webhook is set up. Payments work, but a refund that you make in Stripe itself may not show here.",
  standInHelp:
    "The demo has a stand-in for Stripe, so you can try paying and refunds without an account or a card.",
  useStandIn: "Use the stand-in",
  usesStandIn: "Guests pay at the demo’s stand-in for Stripe. No money moves.",

  paidOnline: "Paid through Stripe",
  "refund-waiting": "Refund to be sent",
  "refund-pending": "Refund on its way",
  "refund-succeeded": "Refunded",
  "refund-failed": "Refund not made",
  "reason-cancellation": "{when}, by the cancellation terms",
  "reason-unbooked": "{when}, since nothing was booked",
  "reason-desk": "{when}, by {author}",
  "reason-elsewhere": "{when}, found in Stripe",
  refund: "Refund…",
  refundTitle: "Refund the guest",
  refundEffect: "The money goes back to the card that they paid with. This cannot be undone.",
  refundStandingEffect:
    "The money goes back to the card that they paid with. This cannot be undone. The booking stands, so as much more is to be collected at the hotel.",
  amount: "Amount",
  atMost: "Up to {most}.",
  sendRefund: "Send refund",
  refundSent: "The refund is being sent to Stripe.",
  wouldRefund: "Of the {paid} paid online, {amount} goes back to the guest’s card at once.",
  wouldKeep: "The {paid} paid online is not refunded.",
  youDecide: "The terms name no fee, so you decide afterwards how much of the {paid} paid online to refund.",
} as const;
