import { z } from "zod";
import { freeCode } from "@/domain/catalog";
import { readPrice } from "@/domain/edits/rate-values";
import { MAX_INVENTORY } from "@/domain/fields";
import { countInput, flagInput, moneyInput, nameInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { MAX_ADULTS, MAX_FIRST_ROOMS, roomFor } from "@/domain/set-up/room-size";
import { fold } from "@/domain/typed/text";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { withProperty } from "@/server/store/load-catalog";
import { createRatePlan, createRatePlanInput } from "./rate-plans";
import { createRoomType } from "./room-types";
import { updateRoomRate } from "./update-room-rate";

export const createFirstRoomsInput = inProperty.extend({
  rooms: z
    .array(
      z.strictObject({
        name: nameInput,
        units: countInput(1, MAX_INVENTORY),
        sleeps: countInput(1, MAX_ADULTS),
        /** For the room and night, whoever stays in it. */
        price: moneyInput,
      }),
    )
    .min(1)
    .max(MAX_FIRST_ROOMS),
  takesChildren: flagInput,
  ratePlan: createRatePlanInput.pick({ name: true, mealPlan: true, cancellation: true }),
});

/** Gives a property with no rooms its room types, one rate plan and their default prices, or none of them. */
export async function createFirstRooms(caller: Caller, input: z.output<typeof createFirstRoomsInput>) {
  const { property, rooms, takesChildren, ratePlan } = input;
  const { id } = (await authorize(caller, property, "administer")).property;
  await withProperty(caller.db, id, async (db, catalog) => {
    if (catalog.roomTypes.length > 0) throw new Refusal(msg("catalog.hasRooms"), "conflict");
    const inside = { ...caller, db };

    const added: { code: string; name: string; price: string }[] = [];
    for (const [index, { name, units, sleeps, price }] of rooms.entries()) {
      if (added.some((other) => fold(other.name) === fold(name)))
        throw new Refusal(faultAt(`rooms[${index}].name`, msg("catalog.listedTwice", { name })));
      at(`rooms[${index}].price`, () => readPrice(price, catalog.property.currency));
      const code = freeCode(
        name,
        added.map(({ code }) => code),
      );
      const size = { ...roomFor(sleeps), ...(!takesChildren && { maxChildren: 0 }) };
      await createRoomType(inside, { property, code, name, units, ...size });
      added.push({ code, name, price });
    }

    const roomTypes = added.map(({ code }) => code);
    const plan = await createRatePlan(inside, {
      property,
      ...ratePlan,
      code: freeCode(ratePlan.name, []),
      roomTypes,
    });
    for (const { code, price } of added)
      await updateRoomRate(inside, { property, roomType: code, ratePlan: plan.code, defaults: { price } });
  });
}
