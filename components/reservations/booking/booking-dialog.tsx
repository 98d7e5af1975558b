import { keepPreviousData, skipToken, useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { sentences } from "@/domain/message";
import type { StayRequest } from "@/domain/selling/quote";
import { Said } from "../../messages";
import { useProperty } from "../../property";
import { faultsOf, useTRPC, useTRPCClient } from "../../trpc";
import { Button } from "../../ui/button";
import { Dialog, DialogActions } from "../../ui/dialog";
import { Form, FormFault, SubmitButton } from "../../ui/form";
import type { FormValues } from "../../ui/form-values";
import { useDraft } from "../../ui/meanwhile";
import { Notice } from "../../ui/notice";
import { NO_FAULTS, placeFaults } from "../../ui/place-faults";
import { toast } from "../../ui/toast";
import { useLeaveFor } from "../../use-leave-for";
import { useOneWrite } from "../../use-one-write";
import { useSave } from "../../use-save";
import { ChangedStays } from "../changed-stays";
import { OverrideField, overrideOf } from "../override-field";
import { nameStay, priceOrDash, type Reservation } from "../wording";
import { AfterMidnight } from "./after-midnight";
import { DeskFields, deskFactsOf } from "./desk-fields";
import { GuestFields, guestOf } from "./guest-fields";
import { REQUEST_FIELDS } from "./request-fields";
import {
  attempt,
  type Codes,
  readStays,
  roomRateValue,
  type StayDraft,
  stayDraftOf,
  tonight,
} from "./stay-draft";
import { StayFields } from "./stay-fields";

type Props = {
  /** The booking to change. Without one, a new one is made. */
  reservation?: Reservation;
  /** The new booking's first room. */
  stay?: StayRequest & Codes;
  /** The code of the group block that a new booking picks up from. */
  block?: string;
  onClose(): void;
};

export function BookingDialog({ reservation, stay, block, onClose }: Props) {
  const t = useTranslations();
  const { code: property, catalog, today, href, can } = useProperty();
  const [trpc, client, leaveFor] = [useTRPC(), useTRPCClient(), useLeaveFor()];
  const create = useSave(trpc.reservations.create.mutationOptions(useOneWrite()));
  const change = useSave(trpc.reservations.change.mutationOptions());

  const live = catalog.roomRates.filter((rate) => rate.live);
  const onSale = live.map(({ roomType, ratePlan }) => ({ roomType: roomType.code, ratePlan: ratePlan.code }));
  const adults = Math.min(2, live[0]?.roomType.maxAdults ?? 2);
  const [first] = useState(stay ?? (onSale[0] && { ...tonight(today, adults), ...onSale[0] }));
  const [drafts, setDrafts, isEdited] = useDraft(
    (reservation?.stays ?? (first ? [first] : [])).map(stayDraftOf),
  );
  const names = [...onSale, ...(reservation?.stays ?? [])].map(
    (codes) => [roomRateValue(codes), nameStay(catalog, codes, t)] as const,
  );
  const roomRates = [...new Map(names)].map(([value, label]) => ({ value, label }));

  const hasRooms = (reservation?.status ?? "confirmed") === "confirmed" && drafts.length > 0;
  const read = () => readStays(drafts, catalog.property.currency);
  const { value: stays, refusal } = attempt(read);
  const asked = hasRooms && stays && { property, id: reservation?.id, block, stays };
  const preview = useQuery({
    queryKey: [["reservations", "preview"], asked],
    queryFn: asked ? () => client.reservations.preview.mutate(asked) : skipToken,
    placeholderData: keepPreviousData,
  });
  const error = refusal ?? preview.error;
  const priced = error ? undefined : preview.data;
  const reasons = priced?.stays.flatMap((room) => room.reasons) ?? [];
  const fields = drafts.flatMap((_, index) =>
    [...REQUEST_FIELDS, "ratePlan", "nightlyPrice"].map((name) => `stays[${index}].${name}`),
  );
  const faults = error ? placeFaults(faultsOf(error), fields) : NO_FAULTS;

  async function submit(values: FormValues, version?: string) {
    const guestName = values.text("guestName");
    const expectedTotal = (hasRooms && !preview.isPlaceholderData && priced?.total) || undefined;
    const desk = deskFactsOf(values, reservation?.currency ?? catalog.property.currency);
    const common = { property, expectedTotal, override: overrideOf(values, reasons), ...desk };
    if (!reservation) {
      const { id, externalId } = await create({
        ...common,
        ...guestOf(values),
        guestName,
        block,
        stays: read(),
      });
      toast(t("bookingForm.booked", { externalId }));
      return leaveFor(href(`/reservations/${id}`));
    }
    const guest = !reservation.erased && { ...guestOf(values), ...(guestName && { guestName }) };
    await change({ ...common, id: reservation.id, version, ...guest, ...(hasRooms && { stays: read() }) });
    toast(t("bookingForm.bookingSaved"));
    onClose();
  }

  function addRoom() {
    const key = Math.max(...drafts.map((draft) => draft.key)) + 1;
    setDrafts([...drafts, ...drafts.slice(-1).map((last) => ({ ...last, key, childAges: "" }))]);
  }
  const edit = (draft: StayDraft, changes: Partial<StayDraft>) =>
    setDrafts(drafts.map((other) => (other === draft ? { ...draft, ...changes } : other)));

  if (!reservation && drafts.length === 0) {
    return (
      <Dialog
        size="sm"
        title={t("bookingForm.nothingToBook")}
        description={t("bookingForm.nothingToBookHelp")}
        onClose={onClose}
      >
        <DialogActions cancel={t("ui.done")} />
      </Dialog>
    );
  }
  const verb = reservation ? "ui.save" : "bookingForm.book";
  const verbAnyway = reservation ? "bookingForm.saveAnyway" : "bookingForm.bookAnyway";
  return (
    <Dialog
      size="lg"
      title={
        reservation
          ? t("bookingForm.changeTitle", { externalId: reservation.externalId })
          : block
            ? t("bookingForm.fromBlockTitle", { block })
            : t("bookingForm.newBooking")
      }
      description={
        reservation &&
        hasRooms &&
        t(
          catalog.ratePlans.some(({ stayDiscounts }) => stayDiscounts.length > 0)
            ? "bookingForm.changeDescriptionWithTiers"
            : "bookingForm.changeDescription",
        )
      }
      onClose={onClose}
    >
      <Form version={reservation?.version} onSubmit={submit}>
        {reservation?.importedFrom && (
          <Notice>{t("bookingForm.siteNotTold", { site: reservation.importedFrom })}</Notice>
        )}
        {reservation && (
          <ChangedStays reservation={reservation} onDiscard={isEdited && (() => setDrafts(undefined))} />
        )}
        {!reservation && <AfterMidnight drafts={drafts} onChange={setDrafts} />}
        {hasRooms && (
          <>
            {drafts.map((draft, index) => (
              <StayFields
                key={draft.key}
                index={index}
                draft={draft}
                roomRates={roomRates}
                faults={faults.byField}
                preview={priced}
                onChange={(changes) => edit(draft, changes)}
                onRemove={drafts.length > 1 ? () => setDrafts(drafts.toSpliced(index, 1)) : undefined}
              />
            ))}
            <Button icon={Plus} className="self-start" onClick={addRoom}>
              {t("bookingForm.addRoom")}
            </Button>
          </>
        )}
        {faults.rest.length > 0 && (
          <Notice tone="warn">
            <Said message={sentences(faults.rest)} />
          </Notice>
        )}
        <OverrideField reasons={reasons} />
        {!reservation?.erased && <GuestFields reservation={reservation} />}
        <DeskFields reservation={reservation} />
        <FormFault />
        <DialogActions cancel={reservation ? t("bookingForm.discard") : t("ui.cancel")}>
          <p role="status" aria-busy={preview.isFetching} className="order-first mr-auto">
            {priced && (
              <>
                <span className="font-semibold text-base">{priceOrDash(priced.total, priced.currency)}</span>
                {priced.taxes.length > 0 && (
                  <span className="text-muted max-sm:block"> {t("bookingForm.withTaxes")}</span>
                )}
              </>
            )}
          </p>
          <SubmitButton>{t(reasons.length && can("manage-reservations") ? verbAnyway : verb)}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
