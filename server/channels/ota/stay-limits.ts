import { z } from "zod";
import type { RateNight } from "@/domain/fields";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { ChannelField, Values } from "../contract/values";
import { expressArrival, shortestStay } from "../express";

/** Each pair shares one LengthsOfStay element. */
export const STAY_LENGTHS: ChannelField[] = ["minStayArrival", "maxStayArrival"];
export const THROUGH_LENGTHS: ChannelField[] = ["minStayThrough", "maxStayThrough"];

export const stayLimitsSchema = z
  .enum(["arrival", "both"], asIssue(msg("setting.stayLimits")))
  .default("arrival");

/** A channel without this setting takes limits on arrival only. */
export interface StayLimitSettings {
  stayLimits?: z.infer<typeof stayLimitsSchema>;
}

export const stayLimitsField: FormField = {
  name: "stayLimits",
  label: msg("ota.stayLimits"),
  help: msg("ota.stayLimitsHelp"),
  choices: [
    { value: "arrival", label: msg("ota.stayLimitsArrival") },
    { value: "both", label: msg("ota.stayLimitsBoth") },
  ],
};

const onArrival = (night: RateNight): Values => ({
  ...expressArrival(night),
  minStayArrival: shortestStay(night),
});

/** Inference: SetMinLOS and SetMaxLOS count from arrival on every channel, as OpenTravel defines them. */
export function expressStayLimits(night: RateNight, { stayLimits }: StayLimitSettings): Values {
  if (stayLimits !== "both") return onArrival(night);
  const { minStayThrough, maxStayThrough } = night;
  // A minimum above the maximum may be refused. No stay can include such a night, so it is closed instead.
  const impossible = maxStayThrough !== null && (minStayThrough ?? 0) > maxStayThrough;
  return {
    ...onArrival({ ...night, minStayThrough: null, maxStayThrough: null }),
    minStayThrough,
    maxStayThrough: impossible ? null : maxStayThrough,
    ...(impossible && { closed: true }),
  };
}
