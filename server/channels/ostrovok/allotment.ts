import { addDays, todayIn } from "@/domain/night";
import { unlessRefused } from "../channel-failure";
import { joined } from "../reading";
import type { OstrovokLink, OstrovokTerms } from "./account";
import { listAll } from "./call";

const NIGHTS = 365;

const factOf = (room: string) => `fixed allotment ${room}`;

export const hasFixedAllotment = ({ learned }: OstrovokTerms, room: string) => learned[factOf(room)] === true;

/** Asks for what only Ostrovok's staff can set for a room, remembers whether it has a fixed allotment, and describes it. */
export async function learnAllotment(link: OstrovokLink, room: string): Promise<string | undefined> {
  const today = todayIn(link.timezone, link.now());
  const asked = listAll(link, "Fixed allotment", "room_settings_plan", {
    hotel: link.hotelCode,
    room_category: room,
    plan_date_start_at: today,
    plan_date_end_at: addDays(today, NIGHTS - 1),
  });
  const nights = await unlessRefused(asked);
  if (!nights) return "Ostrovok did not say whether it holds a fixed allotment";
  const fixed = nights.map((night) => Number(night.text("fixed_count"))).filter((count) => count > 0);
  await link.learn({ [factOf(room)]: fixed.length > 0 });
  const closed = nights.filter((night) => night.at("is_closed").value === true);
  const ofYear = ({ length }: unknown[]) => `on ${length} of the next ${NIGHTS} nights`;
  return joined(
    [
      fixed.length > 0
        ? `Fixed allotment of up to ${Math.max(...fixed)} ${ofYear(fixed)}, sold on top of your count`
        : "",
      closed.length > 0 ? `Closed by Ostrovok ${ofYear(closed)}` : "",
    ],
    ". ",
  );
}
