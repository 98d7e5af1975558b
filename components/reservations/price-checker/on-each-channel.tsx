import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { groupBy, uniqBy } from "es-toolkit";
import { Cable, ChevronRight } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { sayLoss } from "@/components/status/say-loss";
import { type Message, msg, sentences } from "@/domain/message";
import type { StayRequest } from "@/domain/selling/quote";
import type { RouterOutputs } from "@/server/routers/app-router";
import { nameRoomRate } from "../../catalog/wording";
import { type Say, useSay } from "../../messages";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { EmptyState, Loaded } from "../../ui/states";
import { Note, Table, Td, Th } from "../../ui/table";
import { TONES, ToneIcon } from "../../ui/tone";
import { roomRateValue } from "../booking/stay-draft";
import { priceOrDash } from "../wording";

type Channel = RouterOutputs["reservations"]["quoteChannels"]["items"][number];
type Offer = Channel["offers"][number];

const keyOf = ({ channelRoom, channelRate }: Offer) => `${channelRoom}/${channelRate}`;

function Price({ offer, currency }: { offer: Offer; currency: string }) {
  const t = useTranslations();
  const { bookable, total, effect, calendar, untoldTaxes } = offer;
  const tone = effect === "cheaper" || effect === "opens" ? "warn" : "neutral";
  return (
    <div>
      <span className={bookable ? "font-semibold" : "text-muted"}>
        {bookable ? priceOrDash(total, currency) : t("priceChecker.notOnSale")}
      </span>
      {bookable &&
        untoldTaxes.map(({ name, amount }) => (
          <Note key={name}>
            {t("priceChecker.withoutTax", { name, amount: priceOrDash(amount, currency) })}
          </Note>
        ))}
      {effect && (
        <span className={clsx("flex items-center justify-end gap-1 text-xs", TONES[tone].text)}>
          <ToneIcon tone={tone} className="size-3.5!" />
          {calendar.bookable
            ? t("priceChecker.calendarPrice", { price: priceOrDash(calendar.total, currency) })
            : t("priceChecker.calendarNotOnSale")}
        </span>
      )}
    </div>
  );
}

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

function RoomRateRow({ first, channels }: { first: Offer; channels: Channel[] }) {
  const t = useTranslations();
  const say = useSay();
  const name = nameRoomRate(useProperty().catalog, first);
  const [open, setOpen] = useState(false);
  // A channel may sell one room rate under two of its own.
  const offersOn = ({ offers }: Channel) =>
    offers.filter((offer) => roomRateValue(offer) === roomRateValue(first));
  const notes = new Set(
    channels.flatMap((channel) => offersOn(channel).flatMap((offer) => explain(channel, offer, say))),
  );
  return (
    <>
      <tr className="align-top">
        <Td className="min-w-44">
          <button
            type="button"
            aria-expanded={open}
            className="flex gap-1.5 text-left font-medium"
            onClick={() => setOpen(!open)}
          >
            <ChevronRight
              aria-hidden
              className={clsx("mt-0.5 size-4 shrink-0 text-muted", open && "rotate-90")}
            />
            {name}
          </button>
        </Td>
        {channels.map((channel) => (
          <Td key={channel.id} numeric>
            {offersOn(channel).length === 0 && (
              <span className="text-muted">{t("priceChecker.notMapped")}</span>
            )}
            {offersOn(channel).map((offer) => (
              <Price key={keyOf(offer)} offer={offer} currency={channel.currency} />
            ))}
          </Td>
        ))}
      </tr>
      {open && (
        <tr className="border-t-0!">
          <td colSpan={channels.length + 1} className="pr-3 pb-3 pl-8.5">
            <ul className="flex max-w-[min(48rem,75vw)] flex-col gap-1 rounded-md bg-subtle p-3">
              {notes.size === 0 && <li>{t("priceChecker.allAgree")}</li>}
              {[...notes].map((note) => (
                <li key={note}>{note}</li>
              ))}
            </ul>
          </td>
        </tr>
      )}
    </>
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
          <div className="flex flex-col gap-2" aria-busy={quotes.isPlaceholderData}>
            <Table
              label={t("priceChecker.onEachChannel")}
              head={
                <>
                  <Th>{t("priceChecker.roomAndRate")}</Th>
                  {channels.map(({ id, name, state }) => (
                    <Th key={id} numeric>
                      {name}
                      {state !== "active" && (
                        <Note>
                          {state === "paused" ? t("priceChecker.paused") : t("priceChecker.notActive")}
                        </Note>
                      )}
                    </Th>
                  ))}
                </>
              }
            >
              {uniqBy(rows.toSorted((a, b) => sells(b) - sells(a)).flat(), roomRateValue).map((first) => (
                <RoomRateRow key={roomRateValue(first)} first={first} channels={channels} />
              ))}
            </Table>
            <p className="text-muted text-xs">{t("priceChecker.channelsHelp")}</p>
          </div>
        );
      }}
    </Loaded>
  );
}
