import { skipToken, useQuery } from "@tanstack/react-query";
import { useTranslations } from "use-intl";
import { msg } from "@/domain/message";
import type { Party } from "@/domain/selling/quote";
import type { StayDates } from "@/domain/selling/stay-rules";
import { formatDecimalPrice } from "../format";
import { Said } from "../messages";
import { useProperty } from "../property";
import { messageOf, useTRPC } from "../trpc";
import { Notice } from "../ui/notice";
import type { SandboxHotel } from "./hotel";

export type WantedStay = StayDates & Party & { room: string; rate: string };

/** The channel's shop front: what it asks for the stay in the form, from nothing but what it has been sent. */
export function AskedPrice({ hotel, stay }: { hotel: SandboxHotel; stay: WantedStay | undefined }) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const { id, connectionName: name } = hotel;
  const { data, error } = useQuery(
    useTRPC().sandbox.shop.queryOptions(stay ? { property, id, search: stay } : skipToken),
  );
  const offer = data?.offers.find(({ room, rate }) => room === stay?.room && rate === stay.rate);

  function answer() {
    if (!stay) return <Notice>{t("sandbox.fillInStay")}</Notice>;
    if (error)
      return (
        <Notice tone="warn">
          <Said message={messageOf(error)} />
        </Notice>
      );
    if (!data || !offer) return <Notice>{t("sandbox.asking", { name })}</Notice>;
    if (offer.total === null)
      return (
        <Notice tone="warn">
          <Said message={msg("sandbox.notOnSale", { reason: offer.reasonMessage ?? "" })} />
        </Notice>
      );
    const price = (amount: string) => formatDecimalPrice(amount, data.currency);
    const charges = offer.charges.map((charge) => `${charge.name} ${price(charge.amount)}`);
    return (
      <Notice tone="good" title={t("sandbox.askedPrice", { name, price: price(offer.total) })}>
        {charges.length > 0 && t("sandbox.withCharges", { charges: charges.join(", ") })}
      </Notice>
    );
  }
  return <div aria-live="polite">{answer()}</div>;
}
