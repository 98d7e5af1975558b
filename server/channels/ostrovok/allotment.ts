import { type Message, msg } from "@/domain/message";
import { addDays, todayIn } from "@/domain/night";
import { unlessRefused } from "../channel-failure";
import type { OstrovokLink, OstrovokTerms } from "./account";
import { listAll } from "./call";

const NIGHTS = 365;

const factOf = (room: string) => `fixed allotment ${room}`;

export const hasFixedAllotment = ({ learned }: OstrovokTerms, room: string) => learned[factOf(room)] === true;

/** Asks for what only Ostrovok's staff can set for a room, remembers whether it has a fixed allotment, and describes it. */
export async function learnAllotment(link: OstrovokLink, room: string): Promise<Message[]> {
  const today = todayIn(link.timezone, link.now());
  const asked = listAll(link, "Fixed allotment", "room_settings_plan", {
    hotel: link.hotelCode,
    room_category: room,
    plan_date_start_at: today,
    plan_date_end_at: addDays(today, NIGHTS - 1),
  });
  const nights = await unlessRefused(asked);
  if (!nights) return [msg("ostrovok.allotmentUnknown")];
  const fixed = nights.map((night) => Number(night.text("fixed_count"))).filter((count) => count > 0);
  await link.learn({ [factOf(room)]: fixed.length > 0 });
  const closed = nights.filter((night) => night.at("is_closed").value === true);
  return [
    fixed.length > 0 &&
      msg("ostrovok.fixedAllotment", { rooms: Math.max(...fixed), nights: fixed.length, ahead: NIGHTS }),
    closed.length > 0 && msg("ostrovok.closedThere", { nights: closed.length, ahead: NIGHTS }),
  ].filter((note) => note !== false);
}
