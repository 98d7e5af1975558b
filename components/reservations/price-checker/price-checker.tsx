"use client";

import { keepPreviousData, skipToken, useQuery } from "@tanstack/react-query";
import { BedDouble, Send } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { useHealth } from "@/components/status/health";
import { daysBetween, isNight } from "@/domain/night";
import { useChannelById, useChannels } from "../../channels/connection";
import { useSay } from "../../messages";
import { useProperty } from "../../property";
import { faultsOf, useTRPC } from "../../trpc";
import { Button } from "../../ui/button";
import { Checkbox, Input, Select } from "../../ui/field";
import { Notice } from "../../ui/notice";
import { NO_FAULTS, placeFaults } from "../../ui/place-faults";
import { EmptyState, Loaded } from "../../ui/states";
import { ActionsTh, Table, Th } from "../../ui/table";
import { BookingDialog } from "../booking/booking-dialog";
import { REQUEST_FIELDS, RequestFields } from "../booking/request-fields";
import {
  attempt,
  type Codes,
  readRequest,
  requestDraftOf,
  roomRateValue,
  tonight,
} from "../booking/stay-draft";
import { ReservationsFrame } from "../reservations-frame";
import { OfferDialog } from "./offer-dialog";
import { OfferRow } from "./offer-row";
import { OnEachChannel } from "./on-each-channel";
import { SentOffers } from "./sent-offers";

const EACH_CHANNEL = "each";

export function PriceChecker() {
  const say = useSay();
  const t = useTranslations();
  const { code: property, today, can } = useProperty();
  const trpc = useTRPC();
  const asked = useSearchParams().get("checkIn") ?? "";
  const [draft, setDraft] = useState(() => requestDraftOf(tonight(isNight(asked) ? asked : today)));
  const [connection, setConnection] = useState("");
  const [shopper, setShopper] = useState({ mobile: false, country: "", promotionCode: "" });
  const [booking, setBooking] = useState<Codes | null>(null);
  const connections = useHealth().data ?? [];
  const { channel } = connections.find(({ id }) => id === connection) ?? {};
  const promotes = useChannelById(channel)?.takesPromotions;

  const { value: request, refusal } = attempt(() => readRequest(draft));
  const { byField } = refusal ? placeFaults(faultsOf(refusal), [...REQUEST_FIELDS]) : NO_FAULTS;
  const quote = useQuery(
    trpc.reservations.quote.queryOptions(
      request && connection !== EACH_CHANNEL
        ? { property, ...request, ...(promotes && shopper), connection: connection || undefined }
        : skipToken,
      { placeholderData: keepPreviousData },
    ),
  );
  const books = can("edit-reservations") && !connection;
  const [isOffering, setOffering] = useState(false);
  const pageChannel = useChannels().data?.find(({ isBookingPage }) => isBookingPage)?.id;
  const hasPage = connections.some((one) => one.channel === pageChannel && one.health !== "inactive");
  const mayOffer = books && hasPage && quote.data?.offers.some(({ bookable }) => bookable);
  const offerButton = (
    <Button icon={Send} onClick={() => setOffering(true)}>
      {t("offers.send")}
    </Button>
  );

  return (
    <ReservationsFrame actions={mayOffer && offerButton}>
      <div className="grid grid-cols-2 gap-3 md:grid-cols-5">
        <RequestFields
          draft={draft}
          faults={byField}
          onChange={(changes) => setDraft({ ...draft, ...changes })}
        />
        <Select
          label={t("priceChecker.asSoldBy")}
          className="max-md:col-span-2"
          value={connection}
          onChange={({ target }) => setConnection(target.value)}
          options={[
            { value: "", label: t("priceChecker.hotel") },
            ...(connections.length > 0
              ? [{ value: EACH_CHANNEL, label: t("priceChecker.eachChannel") }]
              : []),
            ...connections.map(({ id, name }) => ({ value: id, label: name })),
          ]}
        />
        {promotes && (
          <>
            <Input
              label={t("priceChecker.guestCountry")}
              placeholder={t("priceChecker.countryExample")}
              maxLength={2}
              value={shopper.country}
              onChange={({ target }) => setShopper({ ...shopper, country: target.value })}
            />
            <Input
              label={t("priceChecker.promotionCode")}
              maxLength={64}
              value={shopper.promotionCode}
              onChange={({ target }) => setShopper({ ...shopper, promotionCode: target.value })}
            />
            <Checkbox
              label={t("priceChecker.onPhone")}
              className="self-end pb-1.5"
              checked={shopper.mobile}
              onChange={({ target }) => setShopper({ ...shopper, mobile: target.checked })}
            />
          </>
        )}
      </div>
      {request && connection === EACH_CHANNEL && <OnEachChannel request={request} />}
      {request && connection !== EACH_CHANNEL && (
        <Loaded query={quote} what="loading.prices">
          {({ offers, noteMessages: notes, currency }) => (
            <div className="flex flex-col gap-3" aria-busy={quote.isPlaceholderData}>
              {offers.length === 0 ? (
                <EmptyState icon={BedDouble} title={t("priceChecker.empty")}>
                  {connection ? t("priceChecker.nothingMapped") : t("priceChecker.emptyHelp")}
                </EmptyState>
              ) : (
                <Table
                  label={t("priceChecker.offers")}
                  head={
                    <>
                      <Th>{t("priceChecker.roomAndRate")}</Th>
                      <Th className="max-md:hidden">{t("priceChecker.availability")}</Th>
                      <Th numeric>
                        {t("ui.nights", { count: daysBetween(request.checkIn, request.checkOut) })}
                      </Th>
                      {books && <ActionsTh />}
                    </>
                  }
                >
                  {offers
                    // A channel may sell one room rate under two of its own.
                    .map((offer, index) => ({ offer, key: `${roomRateValue(offer)}/${index}` }))
                    .toSorted((a, b) => Number(b.offer.bookable) - Number(a.offer.bookable))
                    .map(({ offer, key }) => (
                      <OfferRow
                        key={key}
                        offer={offer}
                        currency={currency}
                        onBook={books ? () => setBooking(offer) : undefined}
                      />
                    ))}
                </Table>
              )}
              {notes.length > 0 && (
                <Notice title={t("priceChecker.notesTitle")}>
                  <ul>
                    {notes.map(say).map((note) => (
                      <li key={note}>{note}</li>
                    ))}
                  </ul>
                </Notice>
              )}
            </div>
          )}
        </Loaded>
      )}
      {can("edit-reservations") && hasPage && <SentOffers />}
      {isOffering && request && quote.data && (
        <OfferDialog request={request} quote={quote.data} onClose={() => setOffering(false)} />
      )}
      {booking && request && (
        <BookingDialog stay={{ ...booking, ...request }} onClose={() => setBooking(null)} />
      )}
    </ReservationsFrame>
  );
}
