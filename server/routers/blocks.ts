import { z } from "zod";
import { BLOCK_STATUSES, EMAIL_KINDS, GROUP_PAYS, PHONE_KINDS } from "@/domain/selling/block";
import { inProperty } from "@/server/access/authorize";
import { cancelBlock, releaseBlock, releaseBlockInput } from "@/server/blocks/end-block";
import { getBlock, inBlock, inBlockAsRead, listBlocks } from "@/server/blocks/get-block";
import { createBlock, createBlockInput, updateBlock, updateBlockInput } from "@/server/blocks/save-block";
import { setReservationBlock, setReservationBlockInput } from "@/server/reservations/manual/set-block";
import { count, done, doneOutput, listOf, maybeText, text } from "./outputs";
import { restInProperty, router } from "./trpc";

const contactOutput = z.object({
  name: text,
  company: text.optional(),
  email: text.optional(),
  phone: text.optional(),
  address: text.optional(),
  title: text.optional(),
  middleName: text.optional(),
  companyCode: text.optional(),
  companyCodeContext: text.optional(),
  emailKind: z.enum(EMAIL_KINDS).optional(),
  phoneKind: z.enum(PHONE_KINDS).optional(),
  mobile: text.optional(),
  fax: text.optional(),
});

const blockOutput = z.object({
  code: text,
  name: text,
  status: z.enum(BLOCK_STATUSES),
  cutOff: maybeText,
  contact: contactOutput.nullable(),
  otherContacts: z.array(contactOutput),
  arrangements: z.object({
    groupPays: z.enum(GROUP_PAYS).optional(),
    groupPaysFoodAndDrink: z.boolean().optional(),
    bookingMethod: text.optional(),
  }),
  description: text,
  pickUpElsewhere: z.boolean(),
  releasedByHand: z.boolean(),
  connectionId: maybeText,
  version: text,
  from: maybeText,
  to: maybeText,
  nights: z.array(
    z.object({
      roomType: text,
      night: text,
      rooms: count,
      price: maybeText,
      extraGuests: z.object({ adults: count, perAdult: text, perChild: text }).nullable(),
      complimentary: z.object({ rooms: count, perRoomsSold: count.nullable() }).nullable(),
      pickedUp: count,
      takenElsewhere: count,
      left: count,
    }),
  ),
});

export const blocksRouter = router({
  list: restInProperty("GET", "/blocks")
    .input(inProperty)
    .output(listOf(blockOutput))
    .query(({ ctx, input }) => listBlocks(ctx.caller, input)),
  get: restInProperty("GET", "/blocks/{block}")
    .input(inBlock)
    .output(blockOutput)
    .query(({ ctx, input }) => getBlock(ctx.caller, input)),
  create: restInProperty("POST", "/blocks")
    .input(createBlockInput)
    .output(blockOutput)
    .mutation(({ ctx, input }) => createBlock(ctx.caller, input)),
  update: restInProperty("PATCH", "/blocks/{block}")
    .input(updateBlockInput)
    .output(blockOutput)
    .mutation(({ ctx, input }) => updateBlock(ctx.caller, input)),
  release: restInProperty("POST", "/blocks/{block}/release")
    .input(releaseBlockInput)
    .output(blockOutput)
    .mutation(({ ctx, input }) => releaseBlock(ctx.caller, input)),
  cancel: restInProperty("POST", "/blocks/{block}/cancel")
    .input(inBlockAsRead)
    .output(blockOutput)
    .mutation(({ ctx, input }) => cancelBlock(ctx.caller, input)),
  setReservation: restInProperty("PUT", "/reservations/{id}/block")
    .input(setReservationBlockInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => setReservationBlock(ctx.caller, input).then(done)),
});
