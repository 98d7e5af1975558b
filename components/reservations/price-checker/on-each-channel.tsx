import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { groupBy, uniqBy } from "es-toolkit";
import { Cable } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { sayLoss } from "@/components/status/say-loss";
import { type Message, msg, sentences } from "@/domain/message";
import type { StayRequest } from "@/domain/selling/quote";
import { nameRoomRate } from "../../catalog/wording";
import { type Say, useSay } from "../../messages";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { EmptyState, Loaded } from "../../ui/states";
import { roomRateValue } from "../booking/stay-draft";
import { ExpandButton } from "./expand-button";
import { type Channel, ChannelPrice, HotelPrice, type Offer, type OwnQuote } from "./guest-prices";

function explain({ name }: Channel, { effect, losses, reasonMessages, calendar }: Offer, say: Say): string[] {
  const because = (reasons: Message[]) => [
    say(msg("common.inPlace", { place: name, text: sentences(reasons) })),
  ];
  if (!effect) return reasonMessages.length > 0 ? because(calendar.reasonMessages) : [];
  const rules =
    effect === "opens"
      ? [say(msg("priceChecker.sellsAnyway", { name, reasons: sentences(calendar.reasonMessages) }))]
      : [];
  const closed = effect === "closes" ? because(reasonMessages) : [];
  return [...rules, ...closed, ...losses.map((loss) => sayLoss(loss, say))];
}

function RoomRatePrices({
  first,
  channels,
  own,
}: {
  first: Offer;
  channels: Channel[];
  own: OwnQuote | undefined;
}) {
  const t = useTranslations();
  const say = useSay();
  const name = nameRoomRate(useProperty().catalog, first);
  const [open, setOpen] = useState(false);
  const offersOn = ({ offers }: Channel) =>
    offers.filter((offer) => roomRateValue(offer) === roomRateValue(first));
  const notes = new Set(
    channels.flatMap((channel) => offersOn(channel).flatMap((offer) => explain(channel, offer, say))),
  );
  const ownOffer = own?.offers.find((offer) => roomRateValue(offer) === roomRateValue(first));
  return (
    <li className="flex flex-col gap-2 px-3 py-2.5">
      <ExpandButton name={name} open={open} onChange={setOpen} />
      {/* The sellers wrap, so that no screen cuts a channel off. */}
      <dl className="grid grid-cols-[repeat(auto-fill,minmax(8rem,1fr))] gap-x-3 gap-y-2 pl-5.5 sm:grid-cols-[repeat(auto-fill,minmax(11rem,1fr))]">
        {own && ownOffer && <HotelPrice offer={ownOffer} currency={own.currency} />}
        {channels.map((channel) => (
          <ChannelPrice key={channel.id} channel={channel} offers={offersOn(channel)} />
        ))}
      </dl>
      {open && (
        <ul className="wrap-anywhere ml-5.5 flex max-w-3xl flex-col gap-1 rounded-md bg-subtle p-3">
          {notes.size === 0 && <li>{t("priceChecker.allAgree")}</li>}
          {[...notes].map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
    </li>
  );
}

/** Each room rate's total on each channel, worked out from what Roomwire sends it. */
export function OnEachChannel({ request }: { request: StayRequest }) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const quotes = useQuery(
    useTRPC().reservations.quoteChannels.queryOptions(
      { property, ...request },
      { placeholderData: keepPreviousData },
    ),
  );
  const own = useQuery(
    useTRPC().reservations.quote.queryOptions(
      { property, ...request },
      { placeholderData: keepPreviousData },
    ),
  );
  return (
    <Loaded query={quotes} what="loading.channelPrices">
      {({ items }) => {
        const channels = items.filter(({ offers }) => offers.length > 0);
        const rows = Object.values(
          groupBy(
            channels.flatMap(({ offers }) => offers),
            roomRateValue,
          ),
        );
        const sells = (offers: Offer[]) => Number(offers.some(({ bookable, effect }) => bookable || effect));
        if (rows.length === 0) {
          return (
            <EmptyState icon={Cable} title={t("priceChecker.noChannel")}>
              {t("priceChecker.noChannelHelp")}
            </EmptyState>
          );
        }
        return (
          <div className="flex flex-col gap-2" aria-busy={quotes.isPlaceholderData || own.isPlaceholderData}>
            <ul
              aria-label={t("priceChecker.onEachChannel")}
              className="divide-y rounded-lg border bg-surface"
            >
              {uniqBy(rows.toSorted((a, b) => sells(b) - sells(a)).flat(), roomRateValue).map((first) => (
                <RoomRatePrices key={roomRateValue(first)} first={first} channels={channels} own={own.data} />
              ))}
            </ul>
            <p className="text-muted text-xs">{t("priceChecker.channelsHelp")}</p>
          </div>
        );
      }}
    </Loaded>
  );
}
