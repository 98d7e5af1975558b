import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { type Message, msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";
import { requiredText } from "../credentials";
import { optionalNumber } from "../optional-number";
import { readCorporateRates } from "./rate-lists";

/** Roomwire supplies, so the other side is never DerbySoft itself. */
export const PEER = msg("derbysoft.peer");

const LONGEST_LIST = 2000;

const partyId = (missing: Message) => requiredText(missing).max(32, asIssue(msg("derbysoft.idTooLong")));

export const credentialsSchema = z.object({
  apiKey: requiredText(msg("setting.distributorKeyNeeded")),
  supplierId: partyId(msg("setting.supplierIdNeeded")),
  distributorId: partyId(msg("setting.distributorIdNeeded")),
});

const settingsFields = z.object({
  messageType: z.enum(["Delta", "Overlay"]).default("Delta"),
  longestStay: z.coerce.number().int().min(1).max(28).default(7),
  pattern: z.enum(["on", "off"], asIssue(msg("derbysoft.badPattern"))).default("off"),
  audit: z.enum(["on", "times", "off"]).default("on"),
  collectBy: z.enum(["unstated", "Distributor", "Property"]).default("unstated"),
  commission: optionalNumber((percent) => percent >= 0 && percent <= 50, msg("derbysoft.badCommission")),
  rateModel: z.enum(["standard", "retail", "net"]).default("standard"),
  prices: z.enum(["OccupancyRate", "CommonRate"]).default("OccupancyRate"),
  changeIndicators: z.enum(["on", "off"]).default("off"),
  paymentType: z.enum(["unstated", "PayNow", "PayLater"]).default("unstated"),
  corporateRates: z
    .string()
    .trim()
    .max(LONGEST_LIST)
    .refine((text) => readCorporateRates(text), asIssue(msg("derbysoft.badCorporateRates")))
    .optional(),
  loyaltyRates: z.string().trim().max(LONGEST_LIST).optional(),
});

export const settingsSchema = settingsFields.refine(
  ({ rateModel, commission }) => rateModel === "standard" || commission,
  { error: asIssue(msg("derbysoft.commissionNeeded")), path: ["commission"] },
);

export const credentialsForm: FormField[] = [
  { name: "apiKey", label: msg("derbysoft.apiKey"), help: msg("derbysoft.apiKeyHelp"), secret: true },
  { name: "supplierId", label: msg("derbysoft.supplierId"), help: msg("derbysoft.supplierIdHelp") },
  { name: "distributorId", label: msg("derbysoft.distributorId") },
];

export const settingsForm: FormField[] = [
  {
    name: "messageType",
    rare: true,
    label: msg("derbysoft.messageType"),
    help: msg("derbysoft.messageTypeHelp"),
    choices: [
      { value: "Delta", label: msg("derbysoft.messageTypeDelta") },
      { value: "Overlay", label: msg("derbysoft.messageTypeOverlay") },
    ],
  },
  {
    name: "pattern",
    rare: true,
    label: msg("derbysoft.pattern"),
    help: msg("derbysoft.patternHelp"),
    choices: [
      { value: "off", label: msg("derbysoft.patternOff") },
      { value: "on", label: msg("derbysoft.patternOn") },
    ],
  },
  {
    name: "longestStay",
    rare: true,
    label: msg("derbysoft.longestStay"),
    help: msg("derbysoft.longestStayHelp"),
    choices: [7, 14, 28].map((nights) => ({
      value: String(nights),
      label: msg("derbysoft.upToNights", { nights }),
    })),
  },
  {
    name: "audit",
    rare: true,
    label: msg("derbysoft.audit"),
    choices: [
      { value: "on", label: msg("derbysoft.auditOn") },
      { value: "times", label: msg("derbysoft.auditTimes") },
      { value: "off", label: msg("derbysoft.auditOff") },
    ],
  },
  {
    name: "collectBy",
    label: msg("derbysoft.collectBy"),
    help: msg("derbysoft.collectByHelp"),
    choices: [
      { value: "unstated", label: msg("derbysoft.collectByUnstated") },
      { value: "Distributor", label: msg("derbysoft.collectByDistributor") },
      { value: "Property", label: msg("derbysoft.collectByProperty") },
    ],
  },
  {
    name: "commission",
    label: msg("derbysoft.commission"),
    help: msg("derbysoft.commissionHelp"),
    optional: true,
  },
  {
    name: "rateModel",
    label: msg("derbysoft.rateModel"),
    help: msg("derbysoft.rateModelHelp"),
    choices: [
      { value: "standard", label: msg("derbysoft.rateModelStandard") },
      { value: "retail", label: msg("derbysoft.rateModelRetail") },
      { value: "net", label: msg("derbysoft.rateModelNet") },
    ],
  },
  {
    name: "prices",
    rare: true,
    label: msg("derbysoft.prices"),
    help: msg("derbysoft.pricesHelp"),
    choices: [
      { value: "OccupancyRate", label: msg("derbysoft.pricesByParty") },
      { value: "CommonRate", label: msg("derbysoft.pricesCommon") },
    ],
  },
  {
    name: "changeIndicators",
    rare: true,
    label: msg("derbysoft.changeIndicators"),
    help: msg("derbysoft.changeIndicatorsHelp"),
    choices: [
      { value: "off", label: msg("derbysoft.changeIndicatorsOff") },
      { value: "on", label: msg("derbysoft.changeIndicatorsOn") },
    ],
  },
  {
    name: "paymentType",
    label: msg("derbysoft.paymentType"),
    help: msg("derbysoft.paymentTypeHelp"),
    choices: [
      { value: "unstated", label: msg("derbysoft.paymentTypeUnstated") },
      { value: "PayNow", label: msg("derbysoft.paymentTypeNow") },
      { value: "PayLater", label: msg("derbysoft.paymentTypeLater") },
    ],
  },
  {
    name: "corporateRates",
    rare: true,
    label: msg("derbysoft.corporateRates"),
    help: msg("derbysoft.corporateRatesHelp"),
    optional: true,
  },
  {
    name: "loyaltyRates",
    rare: true,
    label: msg("derbysoft.loyaltyRates"),
    help: msg("derbysoft.loyaltyRatesHelp"),
    optional: true,
  },
];

export type Credentials = z.infer<typeof credentialsSchema>;
export type Settings = z.infer<typeof settingsSchema>;
export type DerbyLink = Link<Credentials, Settings>;
export type DerbyTerms = Terms<Settings>;

export const MEAL_CODES = {
  "room-only": "RO",
  breakfast: "BB",
  "half-board": "HB",
  "full-board": "FB",
  "all-inclusive": "AI",
};

/** Only the hotel ID has a documented form. The other check keeps out names. */
export function checkCode(kind: "hotel" | "room" | "rate", code: string): Message | null {
  if (kind === "hotel") return /^[0-9A-Z-]{1,64}$/.test(code) ? null : msg("derbysoft.badHotelCode");
  return /^\S{1,64}$/.test(code) ? null : msg("derbysoft.badCode", { kind });
}
