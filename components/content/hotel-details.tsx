"use client";

import { sortBy } from "es-toolkit";
import { useMemo } from "react";
import { useTranslations } from "use-intl";
import { PROPERTY_AMENITIES } from "@/domain/content/vocabulary";
import { allCountries } from "@/domain/country";
import { readPosition } from "@/domain/typed/position";
import { pageLanguage } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Input, Select } from "../ui/field";
import { Fieldset } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Loaded } from "../ui/states";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { DetailsForm } from "./details-form";
import { Photos } from "./photos";
import { readTexts, TextFields } from "./text-fields";
import { type Content, useContent } from "./use-content";
import { readWords, WordChoices } from "./word-choices";

const ADDRESS_LINES = ["street", "postalCode", "city", "region"] as const;
const CONTACTS = [
  ["phone", "tel"],
  ["email", "email"],
  ["website", "url"],
] as const;
const TIMES = ["checkInFrom", "checkInUntil", "checkOutUntil"] as const;

/** People leave out what the browser would put before it. */
const withScheme = (typed: string) => (/^\w+:/.test(typed) ? typed : `https://${typed}`);

export function HotelDetails() {
  return (
    <Loaded query={useContent()} what="loading.content">
      {({ property }) => <Details saved={property} />}
    </Loaded>
  );
}

function Details({ saved }: { saved: Content["property"] }) {
  const t = useTranslations();
  const { code: property, catalog } = useProperty();
  const save = useSave(useTRPC().content.updateProperty.mutationOptions());
  const countries = useMemo(
    () =>
      sortBy(allCountries(pageLanguage()), ["name"]).map(({ code, name }) => ({ value: code, label: name })),
    [],
  );
  const { address, position } = saved;

  async function submit(form: FormValues, version?: string) {
    const { text } = form;
    await save({
      property,
      version,
      address: {
        street: text("address.street"),
        postalCode: text("address.postalCode"),
        city: text("address.city"),
        region: text("address.region"),
        country: text("address.country"),
      },
      position: form.read("position", readPosition),
      phone: text("phone"),
      email: text("email"),
      website: form.read("website", withScheme),
      checkInFrom: text("checkInFrom") || null,
      checkInUntil: text("checkInUntil") || null,
      checkOutUntil: text("checkOutUntil") || null,
      descriptions: readTexts(form, "descriptions"),
      amenities: readWords(form, "amenity", PROPERTY_AMENITIES),
    });
    toast(t("ui.savedNamed", { name: catalog.property.name }));
  }

  return (
    <DetailsForm
      title={t("describing.hotelDetails")}
      description={t("describing.hotelHelp")}
      photos={<Photos photos={saved.photos} />}
      version={saved.version}
      onSubmit={submit}
    >
      <Fieldset legend={t("describing.addressAndContacts")}>
        <div className="grid gap-3 sm:grid-cols-3">
          {ADDRESS_LINES.map((line) => (
            <Input
              key={line}
              name={`address.${line}`}
              label={t(`describing.${line}`)}
              className={line === "street" ? "sm:col-span-2" : undefined}
              defaultValue={address?.[line] ?? ""}
            />
          ))}
          <Select
            name="address.country"
            label={t("describing.country")}
            options={[{ value: "", label: t("describing.notSaid") }, ...countries]}
            defaultValue={address?.country ?? ""}
          />
          {CONTACTS.map(([name, inputMode]) => (
            <Input
              key={name}
              name={name}
              label={t(`describing.${name}`)}
              inputMode={inputMode}
              defaultValue={saved[name] ?? ""}
            />
          ))}
          <Input
            name="position"
            label={t("describing.position")}
            help={t("describing.positionHelp")}
            className="sm:col-span-2"
            defaultValue={position ? `${position.latitude}, ${position.longitude}` : ""}
          />
        </div>
      </Fieldset>
      <Fieldset legend={t("describing.times")}>
        <div className="grid grid-cols-2 gap-3 sm:grid-cols-3">
          {TIMES.map((name) => (
            <Input
              key={name}
              name={name}
              type="time"
              label={t(`describing.${name}`)}
              defaultValue={saved[name] ?? ""}
            />
          ))}
        </div>
      </Fieldset>
      <TextFields name="descriptions" saved={saved.descriptions} />
      <WordChoices
        name="amenity"
        legend={t("describing.facilities")}
        words={PROPERTY_AMENITIES}
        labelOf={(word) => t(`amenity.property-${word}`)}
        saved={saved.amenities}
      />
    </DetailsForm>
  );
}
