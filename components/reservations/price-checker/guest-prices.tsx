import clsx from "clsx";
import { sumBy } from "es-toolkit";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { parseMoney } from "@/domain/parse-money";
import type { RouterOutputs } from "@/server/routers/app-router";
import { formatAdjustment, formatPrice } from "../../format";
import { Note } from "../../ui/table";
import { TONES, ToneIcon } from "../../ui/tone";
import { priceOrDash } from "../wording";

export type Channel = RouterOutputs["reservations"]["quoteChannels"]["items"][number];
export type Offer = Channel["offers"][number];
export type OwnQuote = RouterOutputs["reservations"]["quote"];

const minor = (amount: string | null, currency: string) =>
  amount ? parseMoney(amount, currency, "round") : 0;

/** One seller of a room rate, among the others. */
function Seller({ name, note, children }: { name: string; note?: string; children: ReactNode }) {
  return (
    <div className="wrap-anywhere min-w-0">
      <dt className="text-muted text-xs">
        {name}
        {note && <Note>{note}</Note>}
      </dt>
      <dd>{children}</dd>
    </div>
  );
}

function Total({ bookable, total, currency }: Pick<Offer, "bookable" | "total"> & { currency: string }) {
  const t = useTranslations();
  return (
    <span className={clsx("block", bookable ? "font-semibold" : "text-muted")}>
      {bookable ? priceOrDash(total, currency) : t("priceChecker.notOnSale")}
    </span>
  );
}

export function HotelPrice({ offer, currency }: { offer: OwnQuote["offers"][number]; currency: string }) {
  const t = useTranslations();
  const taxes = sumBy(offer.taxes, ({ amount, included }) => (included ? 0 : minor(amount, currency)));
  return (
    <Seller name={t("priceChecker.hotel")}>
      <Total bookable={offer.bookable} total={offer.total} currency={currency} />
      {offer.bookable && taxes > 0 && (
        <Note>
          {t("priceChecker.plusTaxes", {
            price: priceOrDash(offer.subtotal, currency),
            taxes: formatPrice(taxes, currency),
          })}
        </Note>
      )}
    </Seller>
  );
}

function OfferPrice({ offer, currency }: { offer: Offer; currency: string }) {
  const t = useTranslations();
  const { bookable, total, effect, calendar, untoldTaxes } = offer;
  const tone = effect === "cheaper" || effect === "opens" ? "warn" : "neutral";
  const markup =
    offer.markup &&
    formatAdjustment({ ...offer.markup, amount: minor(offer.markup.amount, currency) }, currency);
  return (
    <>
      <Total bookable={bookable} total={total} currency={currency} />
      {effect && (
        <span className={clsx("flex gap-1 text-xs", TONES[tone].text)}>
          <ToneIcon tone={tone} className="mt-px size-3.5!" />
          {calendar.bookable
            ? t("priceChecker.calendarPrice", { price: priceOrDash(calendar.total, currency) })
            : t("priceChecker.calendarNotOnSale")}
        </span>
      )}
      {bookable && markup && <Note>{t("priceChecker.withMarkup", { markup })}</Note>}
      {bookable &&
        untoldTaxes.map(({ name, amount }) => (
          <Note key={name}>
            {t("priceChecker.withoutTax", { name, amount: priceOrDash(amount, currency) })}
          </Note>
        ))}
    </>
  );
}

/** A channel may sell one room rate under two of its own, so it can have several `offers`. */
export function ChannelPrice({
  channel: { name, state, currency },
  offers,
}: {
  channel: Channel;
  offers: Offer[];
}) {
  const t = useTranslations();
  const notes = {
    active: undefined,
    paused: t("priceChecker.paused"),
    inactive: t("priceChecker.notActive"),
  };
  return (
    <Seller name={name} note={notes[state]}>
      {offers.length === 0 && <span className="text-muted">{t("priceChecker.notMapped")}</span>}
      {offers.map((offer) => (
        <OfferPrice key={`${offer.channelRoom}/${offer.channelRate}`} offer={offer} currency={currency} />
      ))}
    </Seller>
  );
}
