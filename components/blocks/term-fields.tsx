import { useTranslations } from "use-intl";
import { AmountInput, WholeInput } from "@/components/number-inputs";
import type { Block } from "@/components/status/block";
import { type Arrangements, GROUP_PAYS } from "@/domain/selling/block";
import { typedNumber } from "../format";
import { Checkbox, Input, Select } from "../ui/field";
import { Fieldset } from "../ui/form";
import type { FormValues } from "../ui/form-values";

// What few groups need: charges for more guests, complimentary rooms, and who pays.

/** The further fields of one line of rooms as they are typed, under their names in the API. */
export function typedTerms({ extraGuests: extra, complimentary: free }: Partial<Block["nights"][number]>) {
  return {
    "extraGuests.adults": String(extra?.adults ?? ""),
    "extraGuests.perAdult": typedNumber(extra?.perAdult ?? null),
    "extraGuests.perChild": typedNumber(extra?.perChild ?? null),
    "complimentary.rooms": String(free?.rooms ?? ""),
    "complimentary.perRoomsSold": String(free?.perRoomsSold ?? ""),
  };
}
export type TypedTerms = ReturnType<typeof typedTerms>;

export function hasTerms({ arrangements, nights }: Block): boolean {
  return (
    Object.keys(arrangements).length > 0 || nights.some((night) => night.extraGuests || night.complimentary)
  );
}

export function readLineTerms(form: FormValues, line: string, currency: string) {
  const at = (field: keyof TypedTerms) => `${line}.${field}`;
  const needed = (field: keyof TypedTerms) => form.needed(at(field), form.whole(at(field)));
  const perAdult = form.amount(at("extraGuests.perAdult"), currency);
  const perChild = form.amount(at("extraGuests.perChild"), currency);
  const perRoomsSold = form.whole(at("complimentary.perRoomsSold"));
  const hasFree = perRoomsSold !== null || form.whole(at("complimentary.rooms"));
  return {
    extraGuests: perAdult || perChild ? { adults: needed("extraGuests.adults"), perAdult, perChild } : null,
    complimentary: hasFree ? { rooms: needed("complimentary.rooms"), perRoomsSold } : null,
  };
}

interface Bound {
  name: string;
  value: string;
  onChange(event: { target: { value: string } }): void;
}

export function LineTermFields({ bind }: { bind(field: keyof TypedTerms): Bound }) {
  const t = useTranslations();
  return (
    <div className="col-span-full mb-2 grid grid-cols-2 items-start gap-2 sm:grid-cols-5">
      <WholeInput label={t("blocks.adultsInPrice")} {...bind("extraGuests.adults")} />
      <AmountInput label={t("blocks.perExtraAdult")} {...bind("extraGuests.perAdult")} />
      <AmountInput label={t("blocks.perChild")} {...bind("extraGuests.perChild")} />
      <div className="max-sm:col-start-1">
        <WholeInput label={t("blocks.freeRooms")} {...bind("complimentary.rooms")} />
      </div>
      <WholeInput label={t("blocks.perRoomsSold")} {...bind("complimentary.perRoomsSold")} />
    </div>
  );
}

export function readArrangements(form: FormValues): Arrangements {
  const groupPays = GROUP_PAYS.find((share) => share === form.text("arrangements.groupPays"));
  const bookingMethod = form.text("arrangements.bookingMethod");
  return {
    ...(groupPays && { groupPays }),
    ...(form.flag("arrangements.groupPaysFoodAndDrink") && { groupPaysFoodAndDrink: true }),
    ...(bookingMethod && { bookingMethod }),
  };
}

export function ArrangementFields({ saved }: { saved: Arrangements | undefined }) {
  const t = useTranslations();
  return (
    <Fieldset legend={t("blocks.billing")}>
      <div className="grid gap-3 sm:grid-cols-2">
        <Select
          name="arrangements.groupPays"
          label={t("blocks.whoPays")}
          options={[
            { value: "", label: t("blocks.notAgreed") },
            ...GROUP_PAYS.map((value) => ({ value, label: t(`blocks.groupPays-${value}`) })),
          ]}
          defaultValue={saved?.groupPays ?? ""}
        />
        <Input
          name="arrangements.bookingMethod"
          label={t("blocks.bookingMethod")}
          help={t("blocks.bookingMethodHelp")}
          defaultValue={saved?.bookingMethod}
        />
      </div>
      <Checkbox
        name="arrangements.groupPaysFoodAndDrink"
        label={t("blocks.groupPaysFoodAndDrink")}
        defaultChecked={saved?.groupPaysFoodAndDrink}
      />
    </Fieldset>
  );
}
