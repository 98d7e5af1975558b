import { sumBy } from "es-toolkit";
import { convert } from "@/domain/adjustment";
import type { Minor } from "@/domain/money";
import type { Revision, Stay } from "@/domain/reservations/revision";

type Amounts = Pick<Revision, "stays" | "total">;

/**
 * Turns amounts that are net of commission into what the guest paid, which is `factor` times as much.
 * Each night is rounded by itself, and a total grows with its parts, so that they still add up.
 */
export function grossOf({ stays, total }: Amounts, factor: number, currency: string): Amounts {
  const gross = (net: Minor) => convert(net, factor, currency, currency);
  function grossTotal<T>(net: Minor | null, before: T[], after: T[], amountOf: (part: T) => Minor) {
    return net === null ? null : sumBy(after, amountOf) + gross(net - sumBy(before, amountOf));
  }
  const grossStays = stays.map((stay): Stay => {
    const nights = stay.nights.map(({ night, price }) => ({ night, price: gross(price) }));
    return { ...stay, nights, total: grossTotal(stay.total, stay.nights, nights, ({ price }) => price) };
  });
  return { stays: grossStays, total: grossTotal(total, stays, grossStays, (stay) => stay.total ?? 0) };
}
