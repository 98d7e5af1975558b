import { isFreshPage, visitor } from "@/app/visitor";
import { titled } from "@/app/words";
import { CalendarPage } from "@/components/calendar/calendar-page";
import { isNight } from "@/domain/night";
import { getOpeningMonths } from "@/server/calendar/get-calendar";

export const generateMetadata = titled("titles.calendar");

type Props = { params: Promise<{ property: string }>; searchParams: Promise<Record<string, unknown>> };

/** Read while the browser loads its scripts. A link within Roomwire has no such wait to fill. */
async function readOpening({ params, searchParams }: Props) {
  const caller = await visitor();
  if (!caller || !(await isFreshPage())) return null;
  const { date, from } = await searchParams;
  const night = [date, from].map(String).find(isNight);
  const property = decodeURIComponent((await params).property);
  return getOpeningMonths(caller, { property, night });
}

export default function Page(props: Props) {
  // Not awaited, or the browser would learn of the calendar's scripts only afterwards.
  // After a failure it asks for the months itself, and shows the cause.
  return <CalendarPage opening={readOpening(props).catch(() => null)} />;
}
