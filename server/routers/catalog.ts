import { z } from "zod";
import { inProperty } from "@/server/access/authorize";
import { listProperties } from "@/server/access/describe-caller";
import { createFirstRooms, createFirstRoomsInput } from "@/server/catalog/create-first-rooms";
import {
  getChildPolicy,
  listRatePlans,
  listRoomRates,
  listRoomTypes,
  listTaxes,
} from "@/server/catalog/list-catalog";
import {
  createProperty,
  createPropertyInput,
  getCatalog,
  updateProperty,
  updatePropertyInput,
} from "@/server/catalog/properties";
import {
  createRatePlan,
  createRatePlanInput,
  updateRatePlan,
  updateRatePlanInput,
} from "@/server/catalog/rate-plans";
import {
  createRoomType,
  createRoomTypeInput,
  updateRoomType,
  updateRoomTypeInput,
} from "@/server/catalog/room-types";
import { setChildPolicy, setChildPolicyInput } from "@/server/catalog/set-child-policy";
import { setTaxes, setTaxesInput } from "@/server/catalog/set-taxes";
import { updateRoomRate, updateRoomRateInput } from "@/server/catalog/update-room-rate";
import { setUpOutcome } from "./cell-outputs";
import {
  childPolicyOutput,
  count,
  done,
  doneOutput,
  listOf,
  propertyOutput,
  ratePlanOutput,
  roomRateOutput,
  roomTypeOutput,
  taxOutput,
  text,
} from "./outputs";
import { procedure, rest, restInProperty, router } from "./trpc";

export const catalogRouter = router({
  get: procedure.input(inProperty).query(({ ctx, input }) => getCatalog(ctx.caller, input)),

  properties: rest("GET", "/properties")
    .input(z.void())
    .output(listOf(propertyOutput))
    .query(async ({ ctx }) => ({ items: await listProperties(ctx.caller) })),
  createProperty: rest("POST", "/properties")
    .input(createPropertyInput)
    .output(propertyOutput)
    .mutation(({ ctx, input }) => createProperty(ctx.caller, input)),
  property: restInProperty("GET", "")
    .input(inProperty)
    .output(propertyOutput.extend({ horizon: count, today: text, version: text }))
    .query(async ({ ctx, input }) => {
      const { records, versions, today } = await getCatalog(ctx.caller, input);
      return { ...records.property, today, version: versions.property };
    }),
  updateProperty: restInProperty("PATCH", "")
    .input(updatePropertyInput)
    .output(propertyOutput)
    .mutation(({ ctx, input }) => updateProperty(ctx.caller, input)),

  createFirstRooms: procedure
    .input(createFirstRoomsInput)
    .mutation(({ ctx, input }) => createFirstRooms(ctx.caller, input).then(done)),

  roomTypes: restInProperty("GET", "/room-types")
    .input(inProperty)
    .output(listOf(roomTypeOutput.extend({ version: text })))
    .query(({ ctx, input }) => listRoomTypes(ctx.caller, input)),
  createRoomType: restInProperty("POST", "/room-types")
    .input(createRoomTypeInput)
    .output(roomTypeOutput)
    .mutation(({ ctx, input }) => createRoomType(ctx.caller, input)),
  updateRoomType: restInProperty("PATCH", "/room-types/{roomType}")
    .input(updateRoomTypeInput)
    .output(roomTypeOutput.extend(setUpOutcome))
    .mutation(({ ctx, input }) => updateRoomType(ctx.caller, input)),

  ratePlans: restInProperty("GET", "/rate-plans")
    .input(inProperty)
    .output(listOf(ratePlanOutput.extend({ version: text })))
    .query(({ ctx, input }) => listRatePlans(ctx.caller, input)),
  createRatePlan: restInProperty("POST", "/rate-plans")
    .input(createRatePlanInput)
    .output(ratePlanOutput.extend(setUpOutcome))
    .mutation(({ ctx, input }) => createRatePlan(ctx.caller, input)),
  updateRatePlan: restInProperty("PATCH", "/rate-plans/{ratePlan}")
    .input(updateRatePlanInput)
    .output(ratePlanOutput.extend(setUpOutcome))
    .mutation(({ ctx, input }) => updateRatePlan(ctx.caller, input)),
  roomRates: restInProperty("GET", "/room-rates")
    .input(inProperty)
    .output(listOf(roomRateOutput.extend({ version: text })))
    .query(({ ctx, input }) => listRoomRates(ctx.caller, input)),
  updateRoomRate: restInProperty("PATCH", "/room-rates/{roomType}/{ratePlan}")
    .input(updateRoomRateInput)
    .output(doneOutput.extend(setUpOutcome))
    .mutation(({ ctx, input }) =>
      updateRoomRate(ctx.caller, input).then((outcome) => ({ ...done(), ...outcome })),
    ),

  childPolicy: restInProperty("GET", "/child-policy")
    .input(inProperty)
    .output(
      childPolicyOutput
        .omit({ affected: true, warnings: true, warningMessages: true })
        .extend({ version: text }),
    )
    .query(({ ctx, input }) => getChildPolicy(ctx.caller, input)),
  setChildPolicy: restInProperty("PUT", "/child-policy")
    .input(setChildPolicyInput)
    .output(childPolicyOutput.extend(setUpOutcome))
    .mutation(({ ctx, input }) => setChildPolicy(ctx.caller, input)),
  taxes: restInProperty("GET", "/taxes")
    .input(inProperty)
    .output(listOf(taxOutput).extend({ version: text }))
    .query(({ ctx, input }) => listTaxes(ctx.caller, input)),
  setTaxes: restInProperty("PUT", "/taxes")
    .input(setTaxesInput)
    .output(doneOutput.extend(setUpOutcome))
    .mutation(({ ctx, input }) => setTaxes(ctx.caller, input).then((outcome) => ({ ...done(), ...outcome }))),
});
