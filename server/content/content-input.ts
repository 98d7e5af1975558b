import { pickBy, uniqBy } from "es-toolkit";
import { z } from "zod";
import { languageName } from "@/domain/content/texts";
import {
  BED_KINDS,
  OPPOSITES,
  PROPERTY_AMENITIES,
  ROOM_AMENITIES,
  SERVINGS,
  VIEWS,
} from "@/domain/content/vocabulary";
import { allCountries, currentCountryCode } from "@/domain/country";
import { countInput, numeric, textInput, timeOfDayInput } from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { type Message, msg } from "@/domain/message";

const MAX_LANGUAGES = 30;

/** Replaces the text in all its languages. An empty one is dropped. */
export function textsInput(maxLength: number) {
  return z
    .record(z.string().max(35), textInput(maxLength))
    .superRefine((texts, context) => {
      const tags = Object.keys(texts);
      if (tags.length > MAX_LANGUAGES)
        return context.addIssue(asIssue(msg("content.tooManyLanguages", { most: MAX_LANGUAGES })));
      for (const tag of tags.filter((one) => !languageName(one)))
        context.addIssue(asIssue(msg("content.notLanguage", { tag })));
    })
    .overwrite((texts) => pickBy(texts, Boolean) as typeof texts);
}

/** In the list's own order and each once, so that saying the same again changes nothing. */
function someOf<Word extends string>(words: readonly Word[]) {
  return z
    .array(z.enum(words))
    .max(1000)
    .overwrite((chosen) => words.filter((word) => chosen.includes(word)));
}

/** Null and "" both clear it. */
function lineInput(maxLength: number, form?: { fits(text: string): boolean; fault: Message }) {
  const line = textInput(maxLength);
  return (form ? line.refine((text) => text === "" || form.fits(text), asIssue(form.fault)) : line)
    .nullable()
    .overwrite((text) => text || null);
}

const isCountry = (typed: string) => allCountries().some(({ code }) => code === currentCountryCode(typed));
const isWebsite = (text: string) => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);

const descriptions = textsInput(4000);

/** Each that is given is replaced whole. One that is left out stays as it is. */
export const propertyFields = z
  .object({
    descriptions,
    address: z
      .strictObject({
        street: lineInput(200).default(null),
        postalCode: lineInput(20).default(null),
        city: lineInput(100).default(null),
        region: lineInput(100).default(null),
        country: lineInput(100, { fits: isCountry, fault: msg("input.notCountry") })
          .overwrite((code) => code && currentCountryCode(code))
          .default(null),
      })
      .nullable()
      .overwrite((address) => (address && Object.values(address).some(Boolean) ? address : null)),
    position: z
      .strictObject({
        latitude: numeric(z.number().min(-90).max(90)),
        longitude: numeric(z.number().min(-180).max(180)),
      })
      .nullable(),
    phone: lineInput(50, {
      fits: (text) => /^\+?[\d\s()./-]*\d$/.test(text),
      fault: msg("content.notPhone"),
    }),
    email: lineInput(200, { fits: (text) => /^[^@\s]+@[^@\s]+$/.test(text), fault: msg("input.notEmail") }),
    website: lineInput(500, { fits: isWebsite, fault: msg("content.notWebsite") }),
    checkInFrom: timeOfDayInput.nullable(),
    checkInUntil: timeOfDayInput.nullable(),
    checkOutUntil: timeOfDayInput.nullable(),
    amenities: someOf(PROPERTY_AMENITIES),
  })
  .partial().shape;

/** The lower bound catches a size that was typed in metres or feet. */
const bedSide = countInput(30, 400).nullish();

export const roomTypeFields = z
  .object({
    descriptions,
    beds: z
      .array(
        z.strictObject({
          kind: z.enum(BED_KINDS),
          count: countInput(1, 50).default(1),
          widthCm: bedSide,
          lengthCm: bedSide,
        }),
      )
      .max(100)
      .refine(
        (beds) => uniqBy(beds, ({ kind }) => kind).length === beds.length,
        asIssue(msg("content.bedTwice")),
      ),
    squareMetres: numeric(z.number().min(1).max(10_000)).nullable(),
    amenities: someOf(ROOM_AMENITIES).superRefine((chosen, context) => {
      for (const [one, other] of OPPOSITES.filter((pair) => pair.every((word) => chosen.includes(word))))
        context.addIssue(
          asIssue(
            msg("content.opposites", {
              one: msg(`amenity.room-${one}`),
              other: msg(`amenity.room-${other}`),
            }),
          ),
        );
    }),
    views: someOf(VIEWS),
  })
  .partial().shape;

export const ratePlanFields = z
  .object({ descriptions, breakfastServed: someOf(SERVINGS), dinnerServed: someOf(SERVINGS) })
  .partial().shape;
