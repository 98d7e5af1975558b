import { z } from "zod";
import { msg } from "@/domain/message";
import { DIRECT } from "@/domain/reservations/sites";
import type { Connector } from "../connector";
import { statement } from "../contract/statement";

/** The hotel's own booking page. It is sent nothing, since server/direct/ sells straight from the calendar. */
export const direct: Connector = {
  id: "direct",
  name: "Booking page",
  summary: msg("direct.summary"),
  reach: { sites: [DIRECT], access: "anyone", needs: msg("direct.needs") },
  credentials: { schema: z.object({}), form: [] },
  settings: { schema: z.object({}), form: [] },
  needsEndpoint: false,
  checkCode: () => null,
  limits: { horizon: 1100, timeoutMs: 20_000, minGapMs: 0 },
  bookingPage: true,
  takesContent: true,
  promotions: { whyNot: ({ countries }) => (countries.length > 0 ? statement("direct.noCountries") : null) },
  losses: () => [],
};
