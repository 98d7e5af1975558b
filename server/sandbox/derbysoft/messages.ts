import { z } from "zod";
import { nightSchema } from "../core/state";

const id = z.string().min(1);
const amounts = z.array(z.number().min(0)).optional();
const pricedSchema = z.object({ amountBeforeTax: amounts, amountAfterTax: amounts });
const counts = z.array(z.int().min(0));
const flags = z.array(z.boolean());
const header = z.object({ supplierId: id.max(32), distributorId: id.max(32), token: id.max(64) });

const pushedPrice = pricedSchema.extend({
  suggestedSellingPriceBeforeTax: amounts,
  suggestedSellingPriceAfterTax: amounts,
});

const occupancyRate = z.object({
  type: z.literal("OccupancyRate"),
  rates: z
    .array(pushedPrice.extend({ adultCount: z.int().min(1), childCount: z.int().min(0).optional() }))
    .min(1),
  extraChildRates: z.array(pushedPrice.extend({ minAge: z.int().min(0), maxAge: z.int().min(0) })).optional(),
});

const commonRate = pushedPrice.extend({ type: z.literal("CommonRate") }).strict();

const product = z.object({
  roomId: id,
  rateId: id,
  connectionType: z.enum(["Exchange", "Standard"]).default("Standard"),
  mealPlans: z.array(z.string()).optional(),
  inventories: counts,
  rates: z.discriminatedUnion("type", [occupancyRate, commonRate]),
});

const availStatuses = z.object({
  close: flags,
  minStayArrival: counts.optional(),
  maxStayArrival: counts.optional(),
  minStayThrough: counts.optional(),
  maxStayThrough: counts.optional(),
  minAdvanceDay: counts.optional(),
  maxAdvanceDay: counts.optional(),
  cta: flags.optional(),
  ctd: flags.optional(),
  fplos: z.array(z.string().regex(/^[01]+$/)).optional(),
});

export const pushSchema = z.object({
  header: header.extend({ version: id.max(20) }),
  messageType: z.enum(["Delta", "Overlay"]).default("Overlay"),
  hotelId: id,
  dateRange: z.object({ startDate: nightSchema, endDate: nightSchema }),
  currency: z.string(),
  dailyAris: z.array(product.extend({ availStatuses, rateChangeIndicators: flags.optional() })).optional(),
  losAris: z.array(product.extend({ los: z.int().min(1) })).optional(),
});

const cancelPenalty = z
  .object({
    noShow: z.boolean(),
    cancellable: z.boolean().optional(),
    cancelDeadline: z
      .object({
        offsetTimeDropType: z.literal("BeforeArrival"),
        offsetTimeUnit: z.enum(["D", "H"]),
        offsetTimeValue: z.number(),
        deadline: z.string(),
      })
      .optional(),
    penaltyCharge: z.looseObject({ chargeBase: z.enum(["FullStay", "NightBase"]) }),
  })
  .refine(({ noShow, cancellable, cancelDeadline }) =>
    noShow ? cancellable === undefined && !cancelDeadline : !cancellable || cancelDeadline,
  );

/** A rate of the live check, with the terms that a booking hands back. */
export const liveRateSchema = pricedSchema.extend({
  guarantee: z.object({ guaranteeType: id }).optional(),
  fees: z
    .array(
      z.looseObject({ fee: z.looseObject({ collectBy: z.enum(["Distributor", "Property"]).optional() }) }),
    )
    .optional(),
  cancelPolicy: z
    .object({
      code: id.max(128),
      description: z.string().max(1024).optional(),
      cancelPenalties: z.array(cancelPenalty).min(1),
    })
    .optional(),
});

/** The table gives it as an instant, and the example as the hotel's own time. */
const dateTime = z.iso.datetime().or(z.string().regex(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/));

export const auditSchema = z.object({
  header,
  hotelId: id,
  reservationId: z.object({ distributorResId: id, derbyResId: id, supplierResId: id }),
  auditId: id,
  auditDateTime: z.iso.datetime(),
  currency: z.string().length(3),
  roomDetails: z
    .array(
      z.object({
        roomId: id,
        rateId: id,
        roomStatus: z.enum(["NO_SHOW", "CHECK_IN", "CHECK_OUT"]),
        stayDateRange: z.object({ checkInDateTime: dateTime, checkOutDateTime: dateTime }).optional(),
      }),
    )
    .min(1),
});

export type Push = z.output<typeof pushSchema>;
export type Product = z.output<typeof product>;
export type Priced = z.output<typeof pushedPrice>;
export type LiveRate = z.output<typeof liveRateSchema>;
export type Statuses = z.output<typeof availStatuses>;

/** The amounts that a guest is shown: those that are suggested beside net rates, or else the rates. */
export const shownAmounts = (entry: Priced) =>
  entry.suggestedSellingPriceAfterTax ??
  entry.suggestedSellingPriceBeforeTax ??
  entry.amountAfterTax ??
  entry.amountBeforeTax ??
  [];
