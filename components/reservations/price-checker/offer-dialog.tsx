import { useState } from "react";
import { useTranslations } from "use-intl";
import { LANGUAGE_CODES, LANGUAGES } from "@/domain/language";
import type { StayRequest } from "@/domain/selling/quote";
import type { RouterOutputs } from "@/server/routers/app-router";
import { nameRoomRate } from "../../catalog/wording";
import { currencySign, formatStay, pageLanguage } from "../../format";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Dialog, DialogActions } from "../../ui/dialog";
import { Checkbox, Input, Select, Textarea } from "../../ui/field";
import { Form, FormFault, SubmitButton } from "../../ui/form";
import type { FormValues } from "../../ui/form-values";
import { SecretDialog } from "../../ui/secret-dialog";
import { useOneWrite } from "../../use-one-write";
import { useSave } from "../../use-save";
import { roomRateValue } from "../booking/stay-draft";
import { priceOrDash } from "../wording";

const DAYS = [1, 2, 3, 7, 14];

interface Props {
  request: StayRequest;
  quote: RouterOutputs["reservations"]["quote"];
  onClose(): void;
}

export function OfferDialog({ request, quote: { offers, currency }, onClose }: Props) {
  const t = useTranslations();
  const { code: property, catalog, can } = useProperty();
  const send = useSave(useTRPC().direct.sendOffer.mutationOptions(useOneWrite()));
  const [ticked, setTicked] = useState<string[]>([]);
  const [sent, setSent] = useState<{ url: string; mailed: boolean }>();
  const bookable = offers.filter((offer) => offer.bookable);

  async function submit({ text, flag, amount, choice }: FormValues) {
    const options = bookable
      .filter((offer) => ticked.includes(roomRateValue(offer)))
      .map(({ roomType, ratePlan, total }) => {
        const nightlyPrice = amount(roomRateValue({ roomType, ratePlan }), currency);
        return {
          roomType,
          ratePlan,
          ...(nightlyPrice ? { nightlyPrice } : { expectedTotal: total ?? undefined }),
        };
      });
    const guest = {
      guestName: text("guestName"),
      email: text("email") || undefined,
      language: choice("language", LANGUAGE_CODES),
    };
    setSent(
      await send({
        property,
        ...request,
        options,
        ...guest,
        note: text("note"),
        days: text("days"),
        hold: flag("hold"),
      }),
    );
  }

  if (sent)
    return (
      <SecretDialog
        title={t("offers.made")}
        description={t(sent.mailed ? "offers.mailed" : "offers.notMailed")}
        values={{ [t("offers.link")]: sent.url }}
        onClose={onClose}
      />
    );
  return (
    <Dialog
      title={t("offers.send")}
      description={`${formatStay(request)} · ${t("offers.help")}`}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        <div className="grid gap-3 sm:grid-cols-2">
          <Input
            name="guestName"
            label={t("offers.guestName")}
            required
            maxLength={200}
            className="sm:col-span-2"
          />
          <Input name="email" type="email" label={t("offers.email")} help={t("offers.emailHelp")} />
          <Select
            name="language"
            label={t("offers.language")}
            defaultValue={pageLanguage()}
            options={LANGUAGE_CODES.map((value) => ({ value, label: LANGUAGES[value].name }))}
          />
        </div>
        <fieldset className="flex flex-col gap-1.5">
          <legend className="pb-1.5 font-medium">{t("offers.options")}</legend>
          {bookable.map((offer) => {
            const [value, name] = [roomRateValue(offer), nameRoomRate(catalog, offer)];
            const isTicked = ticked.includes(value);
            return (
              <div key={value} className="flex flex-wrap items-center justify-between gap-x-3">
                <Checkbox
                  label={t("offers.option", { name, total: priceOrDash(offer.total, currency) })}
                  checked={isTicked}
                  onChange={() =>
                    setTicked(isTicked ? ticked.filter((one) => one !== value) : [...ticked, value])
                  }
                />
                {isTicked && can("manage-reservations") && (
                  <Input
                    hideLabel
                    name={value}
                    label={t("offers.nightlyPrice", { name })}
                    placeholder={t("offers.specialPrice")}
                    inputMode="decimal"
                    unit={currencySign(currency)}
                    className="w-56"
                  />
                )}
              </div>
            );
          })}
        </fieldset>
        <Textarea name="note" label={t("offers.note")} maxLength={1000} />
        <Select
          name="days"
          label={t("offers.days")}
          defaultValue="2"
          className="w-40"
          options={DAYS.map((count) => ({ value: String(count), label: t("offers.dayCount", { count }) }))}
        />
        <Checkbox name="hold" label={t("offers.hold")} help={t("offers.holdHelp")} />
        <FormFault />
        <DialogActions>
          <SubmitButton>{t("offers.make")}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
