import type { Edit } from "@/domain/edits/edit";
import { addDays, nightsIn, weekdayOf } from "@/domain/night";
import type { Caller } from "@/server/access/caller";
import { listProperties } from "@/server/access/describe-caller";
import { createBlock } from "@/server/blocks/save-block";
import { applyChange, applyChangeInput } from "@/server/calendar/apply-change";
import { setNote } from "@/server/calendar/set-note";
import { createProperty, getCatalog } from "@/server/catalog/properties";
import { createRatePlan, createRatePlanInput } from "@/server/catalog/rate-plans";
import { createRoomType } from "@/server/catalog/room-types";
import { setChildPolicy } from "@/server/catalog/set-child-policy";
import { setTaxes } from "@/server/catalog/set-taxes";
import { updateRoomRate } from "@/server/catalog/update-room-rate";
import { BUCKETS, PLANS, PROPERTY, priceOf, ROOMS, regattaOf } from "./harbour-hotel";

const property = PROPERTY.code;

/** Each step can be repeated, so a start that was killed halfway is finished by the next. */
export async function seedCalendar(caller: Caller): Promise<void> {
  if (!(await listProperties(caller)).some(({ code }) => code === property))
    await createProperty(caller, PROPERTY);
  const { records, today } = await getCatalog(caller, { property });

  for (const { price: _, ...room } of ROOMS.slice(records.roomTypes.length))
    await createRoomType(caller, { property, ...room });
  for (const plan of PLANS.slice(records.ratePlans.length)) {
    await createRatePlan(
      caller,
      createRatePlanInput.parse({ property, roomTypes: ROOMS.map(({ code }) => code), ...plan }),
    );
  }
  await setChildPolicy(caller, { property, buckets: BUCKETS, dryRun: false });
  await setTaxes(caller, {
    property,
    taxes: [
      { name: "VAT", percent: 6, basis: "night", included: true },
      { name: "City tax", amount: "2.00", basis: "adult-night", included: false },
    ],
  });

  const childPrices = [
    { bucket: "infant", amount: "0" },
    { bucket: "child", amount: "20" },
    { bucket: "teen", percent: 25 },
  ];
  for (const { code: roomType, price, maxAdults, maxChildren } of ROOMS) {
    await updateRoomRate(caller, {
      property,
      roomType,
      ratePlan: "FLEX",
      defaults: { price: String(price), ...(maxChildren > 0 && { childPrices }) },
      adultOffsets: maxAdults > 1 ? { 1: "-12" } : null,
      floor: String(Math.round(price * 0.4)),
    });
    await updateRoomRate(caller, { property, roomType, ratePlan: "LONG", defaults: { minStayArrival: 5 } });
  }

  const regatta = regattaOf(today);
  const nights = nightsIn({ from: today, to: addDays(today, 539) });
  const apply = (edits: Edit[]) => applyChange(caller, applyChangeInput.parse({ property, edits }));
  await apply(
    ROOMS.flatMap((room) =>
      nights.map((night) => {
        const summerSaturday = weekdayOf(night) === "sat" && /-0[6-9]-/.test(night);
        const set = {
          price: String(priceOf(room, night, today)),
          ...(summerSaturday && { minStayArrival: 2 }),
        };
        return { roomType: room.code, ratePlan: "FLEX", from: night, to: night, set };
      }),
    ),
  );
  await apply(
    ROOMS.flatMap(({ code: roomType }) => [
      { roomType, ratePlan: "FLEX", ...regatta, set: { minStayArrival: 2 } },
      { roomType, ratePlan: "SAVER", ...regatta, set: { closed: true } },
    ]),
  );
  await setNote(caller, { property, ...regatta, text: "Regatta" });
}

/** After the bookings, whose rooms it must not take. Four months on there is room for it. */
export async function seedBlock(caller: Caller): Promise<void> {
  const { today } = await getCatalog(caller, { property });
  const { from } = regattaOf(addDays(today, 100));
  const nights = { from: addDays(from, 1), to: addDays(from, 2) };
  await createBlock(caller, {
    property,
    code: "WEDDING",
    name: "Example and Sample wedding",
    cutOff: addDays(from, -30),
    contact: { name: "Tess Example", email: "tess@example.com" },
    rooms: [
      { roomType: "DBL", ...nights, rooms: 6, price: "115" },
      { roomType: "TWN", ...nights, rooms: 3, price: "110" },
    ],
  });
}
