import type { Catalog } from "@/domain/catalog";
import { formatIfKnown } from "@/domain/money";
import type { VirtualCard } from "@/domain/reservations/revision";
import { toCollect } from "@/domain/reservations/to-collect";
import type { Reservation } from "@/server/store/reservations/reservation-rows";

export const describeVirtualCard = (card: VirtualCard) => ({
  ...card,
  balance: formatIfKnown(card.balance, card.currency),
});

export function describePayment({ details, status, origin }: Reservation, { taxes }: Catalog) {
  const { collectedBy, prepaid, virtualCard, currency } = details;
  const due = status === "confirmed" ? formatIfKnown(toCollect(details), currency) : null;
  return {
    collectedBy,
    prepaid: formatIfKnown(prepaid, currency),
    virtualCard: virtualCard ? describeVirtualCard(virtualCard) : null,
    toCollect: due,
    taxesUnstated:
      due !== null && origin !== "manual" && details.taxes.length === 0 && taxes.some((tax) => !tax.included),
  };
}
