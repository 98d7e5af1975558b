/** Online payment on the booking page, as the hotel reads of it. */
export const payment = {
  notSecretKey: "Give a secret or restricted key from Stripe. It starts with sk_ or rk_.",
  notWebhookSecret: "Give the webhook’s signing secret from Stripe. It starts with whsec_.",
  keyNeeded: "Guests can pay online only with a secret key from Stripe.",
  noKey: "No Stripe key is saved.",
  unreadable: "Stripe’s answer could not be read.",
  notSigned: "This is not an event that Stripe has just signed for this address.",
  notPaidOnline: "This booking was not paid online.",
  refundAtMost: "Give an amount above zero and up to {most}.",
  refundInSteps: "Stripe refunds this currency only in steps of {step}.",
  refundedMeanwhile:
    "The refunds have changed meanwhile, and {most} is left. Nothing more has been refunded.",

  cannotOpen:
    "A guest could not pay on your booking page. Check its Stripe key, or let guests pay at the hotel. The cause: {why}",
  roomGone:
    "A guest paid {amount} for rooms that were no longer free. Nothing is booked, and all of it is being refunded. To write to them, look up {payment} in Stripe.",
  wrongAmount:
    "A guest paid {amount} where {due} was due. Nothing is booked, and all of it is being refunded. To write to them, look up {payment} in Stripe.",
  undecided:
    "Booking {booking} is cancelled, and its terms do not say what that costs. The guest paid {amount} online. Refund what you owe from the booking’s page, or dismiss this to keep it.",
  refundFailed:
    "A refund of {amount} has failed, so the guest does not have their money. Refund it again, or pay them another way. The payment is {payment} in Stripe, which says: {why}",
  overtaken:
    "A refund of {amount} was not sent, because another one had been made in Stripe meanwhile. Check whether the guest is still owed anything.",
  refundStuck:
    "A refund has not reached Stripe, and is being tried again. It concerns the payment {payment} of {amount}. If you have changed Stripe accounts, refund it in the old one. The cause: {why}",
  unknown:
    "Stripe cannot be asked whether a guest has paid {amount}, and is being tried again. The checkout is {payment}. The cause: {why}",
  noOrder:
    "Stripe reports the payment {payment} from your booking page, but Roomwire has no record of it. That happens after a backup is restored. Look it up in Stripe, and enter the booking or refund it.",
} as const;
