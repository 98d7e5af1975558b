import type { Words } from "@/domain/message";
import { type Night, nightsIn } from "@/domain/night";
import { keyOf } from "@/server/channels/contract/target";
import type { ChannelField, Update, Values } from "@/server/channels/contract/values";
import type { RefusedCells, Verdict } from "@/server/channels/contract/verdict";
import { fieldsOf, mergeNights, pick } from "@/server/projection/delta";
import type { Ledger } from "@/server/projection/ledger";
import type { CalendarSetup } from "@/server/projection/setup";
import { byField, divideByField } from "./divide";
import type { Outbox, OutgoingMessage } from "./outbox";

/**
 * Enters a reply in the ledger. It confirms only the values that were sent. Where a refusal does not say
 * which cell is at fault, the updates go back in the outbox in smaller parts.
 */
export function recordVerdict(
  setup: CalendarSetup,
  outgoing: OutgoingMessage,
  verdict: Verdict,
  ledger: Ledger,
  outbox: Outbox,
): void {
  const refuse = (updates: Update[], reason: Words) => {
    for (const update of updates) ledger.refuse(update, update, update.values, reason);
  };
  if (verdict.kind === "refused") {
    if (!outbox.split(outgoing, outgoing.updates, setup)) refuse(outgoing.updates, verdict.reason);
    return;
  }

  const together = setup.connector.calendar.together(setup.terms);
  const vague: { update: Update; reason: Words }[] = [];
  for (const update of outgoing.updates) {
    const named = (verdict.except ?? []).filter((cells) => keyOf(cells) === keyOf(update));
    if (named.length === 0) {
      ledger.confirm(update, update, update.values);
      continue;
    }
    const unexplained: [Night, Values][] = [];
    let reason: Words = "";
    for (const night of nightsIn(update)) {
      const here = named.filter((cells) => cells.nights?.includes(night) ?? true);
      const whole = here.find(({ fields }) =>
        fieldsOf(update.values).every((field) => fields?.includes(field) ?? true),
      );
      // The channel refused the whole night. Its fields are tried separately, so that a bad price does not
      // keep a closure from being applied.
      if (whole && byField([update], together).length > 1) {
        unexplained.push([night, update.values]);
        reason = whole.reason;
      } else {
        settleNight(update, night, here, ledger);
      }
    }
    vague.push(...mergeNights(update, unexplained).map((part) => ({ update: part, reason })));
  }

  if (
    vague.length &&
    !outbox.split(
      outgoing,
      vague.map(({ update }) => update),
      setup,
      divideByField,
    )
  ) {
    for (const { update, reason } of vague) refuse([update], reason);
  }
}

function settleNight(update: Update, night: Night, refusals: RefusedCells[], ledger: Ledger): void {
  const range = { from: night, to: night };
  let accepted: ChannelField[] = fieldsOf(update.values);
  for (const { fields, reason } of refusals) {
    const refused = accepted.filter((field) => fields?.includes(field) ?? true);
    if (refused.length) ledger.refuse(update, range, pick(update.values, refused), reason);
    accepted = accepted.filter((field) => !refused.includes(field));
  }
  if (accepted.length)
    ledger.confirm(update, range, refusals.length ? pick(update.values, accepted) : update.values);
}
