import { CalendarPage } from "@/components/calendar/calendar-page";

export const metadata = { title: "Calendar" };

export default function Page() {
  return <CalendarPage />;
}
