import { isPlainObject } from "es-toolkit";
import { NOT_RECORDED } from "@/domain/audit";
import { listParam, type Message, type MessageCode, msg, type Param } from "@/domain/message";
import { isNight } from "@/domain/night";
import { typedNumber, weekdayOptions } from "../format";
import { PERMISSION_LABELS, SIGN_IN_LABELS } from "./app-dialog";
import { EVENT_LABELS } from "./webhook-dialog";

/** By field, the codes of its values' labels. */
const LABELS: Record<string, Record<string, MessageCode>> = {
  events: EVENT_LABELS,
  permissions: PERMISSION_LABELS,
  signIn: SIGN_IN_LABELS,
};

/** By field, the codes that a value may have, where a code ends in the value. */
const codesOf = (value: string): Record<string, string[]> => ({
  amenities: [`amenity.room-${value}`, `amenity.property-${value}`],
  basis: [`ownPage.basis-${value}`, `taxes.basis-${value}`],
  breakfastServed: [`describing.served-${value}`],
  colour: [`year.colour-${value}`],
  correction: [`entries.action-${value}`],
  dinnerServed: [`describing.served-${value}`],
  effect: [`auditLog.effect-${value}`],
  kind: [`amenity.bed-${value}`, `year.kind-${value}`],
  mealPlan: [`desk.meals-${value}`],
  mends: [`auditLog.mend-${value}`],
  repeats: [`year.repeats-${value}`],
  role: [`role.name-${value}`],
  rounding: [`rounding.name-${value}`],
  soldBy: [`roomTypes.by-${value}`],
  views: [`amenity.view-${value}`],
});

const AMOUNTS = ["amount", "ceiling", "floor", "perAdult", "price"];
const DATES = ["checkIn", "checkOut", "from", "to"];
const WEEKDAYS = ["weekdays", "weekend"];

interface Vocabulary {
  /** Whether the catalogue has this code. */
  has(code: string): boolean;
  /** The fields of the channels' own forms of settings. */
  settings: { name: string; labelMessage: Message; choices?: { value: string; labelMessage: Message }[] }[];
}

/** "Max adults: 2; Room types: DBL, SGL". A name or value that has no label stays as it was stored. */
export function describeDetails(details: object, { has, settings }: Vocabulary): Param {
  const firstOf = (codes: (string | undefined)[] = []) => {
    const code = codes.find((one): one is MessageCode => one !== undefined && has(one));
    return code && { code };
  };
  const settingsNamed = (field: string) => settings.filter(({ name }) => name === field);
  const labelOf = (field: string) =>
    firstOf([`auditField.${field}`, `field.${field}`]) ?? settingsNamed(field)[0]?.labelMessage ?? field;

  function describeText(text: string, field: string): Param {
    if (text === NOT_RECORDED) return msg("auditLog.notRecorded");
    if (AMOUNTS.includes(field)) return typedNumber(text);
    if (DATES.includes(field) && isNight(text)) return { night: text };
    const isChosen = ({ value }: { value: string }) => value === text;
    if (WEEKDAYS.includes(field)) return weekdayOptions().find(isChosen)?.label ?? text;
    const choice = settingsNamed(field)
      .flatMap(({ choices = [] }) => choices)
      .find(isChosen);
    return firstOf([LABELS[field]?.[text]]) ?? firstOf(codesOf(text)[field]) ?? choice?.labelMessage ?? text;
  }

  function describe(value: unknown, field: string): Param {
    if (typeof value === "boolean") return msg(value ? "auditLog.yes" : "auditLog.no");
    if (typeof value === "number") return typedNumber(value);
    if (!value || Object.keys(value).length === 0) return msg("auditLog.none");
    if (typeof value === "string") return describeText(value, field);
    const nested = (one: unknown, name: string) =>
      isPlainObject(one) ? listParam(["(", describe(one, name), ")"], "nothing") : describe(one, name);
    if (Array.isArray(value))
      return listParam(
        value.map((one) => nested(one, field)),
        "comma",
      );
    const parts = Object.entries(value).map(([name, one]) =>
      msg("common.inPlace", { place: labelOf(name), text: nested(one, name) }),
    );
    return listParam(parts, "semicolon");
  }
  return describe(details, "");
}
