import type { Tax } from "@/domain/catalog";
import { msg } from "@/domain/message";
import { formatMoney } from "@/domain/money";
import { nightsIn, rangesOf } from "@/domain/night";
import { fallsIn } from "@/domain/yearly-dates";
import type { ChannexDocument, ChannexLink, ChannexTerms } from "../account";
import { idOf } from "../call";
import { recordsOf, titleOf } from "./records";
import { keptProducts } from "./rooms";

// Roomwire's records are known by their titles, so that a repeat finds them and no others are touched.
const SET_TITLE = "Roomwire";
const MARK = " (Roomwire)";

/** Channex has no exemption by age, so children pay a tax that is for adults. */
const LOGICS: Record<Tax["basis"], string> = {
  stay: "per_room",
  night: "per_room_per_night",
  guest: "per_person",
  "guest-night": "per_person_per_night",
  "adult-night": "per_person_per_night",
};

function fieldsOf(tax: Tax, { hotel, currency }: ChannexTerms) {
  const { name, percent, amount, basis, included, season, maxNights = null } = tax;
  const ahead = { from: `${hotel.year}-01-01`, to: `${hotel.year + 2}-12-31` };
  const inSeason = season ? nightsIn(ahead).filter((night) => fallsIn(season, night)) : [];
  return {
    title: name + MARK,
    type: "tax",
    ...(percent === null
      ? { logic: LOGICS[basis], rate: formatMoney(amount ?? 0, currency), currency }
      : { logic: "percent", rate: String(percent) }),
    is_inclusive: included,
    max_nights: maxNights,
    applicable_date_ranges: rangesOf(inSeason).map(({ from, to }) => ({ after: from, before: to })),
  };
}

type Wanted = { taxes: ReturnType<typeof fieldsOf>[]; plans: string[] };

/** The set is changed before a tax is removed, so that it never names one that is gone. */
async function keepTaxes({ taxes, plans }: Wanted, link: ChannexLink): Promise<void> {
  const [records, sets] = [recordsOf(link, "tax"), recordsOf(link, "tax_set")];
  const spare = new Set((await records.list()).filter((item) => titleOf(item)?.endsWith(MARK)));
  const ids: string[] = [];
  for (const tax of taxes) {
    const held = [...spare].find((item) => titleOf(item) === tax.title);
    const id = held && idOf(held);
    if (held) spare.delete(held);
    if (id) await records.update(id, tax);
    ids.push(id ?? (await records.create(tax)));
  }

  const held = (await sets.list()).find((item) => titleOf(item) === SET_TITLE);
  const setId = held && idOf(held);
  const set = {
    title: SET_TITLE,
    currency: link.currency,
    taxes: ids.map((id) => ({ id, level: 0 })),
    associated_rate_plan_ids: plans,
  };
  if (setId) await (ids.length > 0 ? sets.update(setId, set) : sets.remove(setId));
  else if (ids.length > 0) await sets.create(set);
  for (const item of spare) await records.remove(idOf(item) ?? "");
}

/** Nothing until the admin first asks for the taxes. Switching that off removes them again. */
export function taxDocuments(terms: ChannexTerms): ChannexDocument[] {
  const isOn = terms.settings.taxes === "yes";
  if (!isOn && !terms.learned.taxesSent) return [];
  const content: Wanted = {
    taxes: isOn ? terms.hotel.taxes.map((tax) => fieldsOf(tax, terms)) : [],
    plans: isOn
      ? keptProducts(terms)
          .map(({ channelRate }) => channelRate)
          .sort()
      : [],
  };
  const send: ChannexDocument["send"] = async (_, link) => {
    await link.learn({ taxesSent: true });
    await keepTaxes(content, link);
    return { kind: "applied" };
  };
  return [{ key: "taxes", label: msg("channex.taxesDocument"), content, send }];
}
