import { z } from "zod";
import { GENDERS, TRAVEL_PURPOSES } from "@/domain/reservations/profiles";
import { count, text } from "./outputs";

const optionalText = text.optional();

const contacts = z.object({
  name: text,
  email: optionalText,
  phone: optionalText,
  address: z
    .object({
      lines: z.array(text),
      postalCode: optionalText,
      city: optionalText,
      region: optionalText,
      country: optionalText,
      countryName: optionalText,
    })
    .optional(),
});

const person = contacts.extend({
  title: optionalText,
  givenName: optionalText,
  middleName: optionalText,
  surname: optionalText,
  gender: z.enum(GENDERS).optional(),
  birthDate: optionalText,
  vip: z.boolean().optional(),
  stay: count.optional(),
  relation: optionalText,
});

const organisation = contacts.extend({ number: optionalText, contactPerson: person.optional() });

export const profilesOutput = z.object({
  people: z.array(person),
  company: organisation.optional(),
  agent: organisation.optional(),
  travelPurpose: z.enum(TRAVEL_PURPOSES).optional(),
});
