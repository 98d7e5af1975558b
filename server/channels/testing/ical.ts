/** A calendar that holds these events, each given as its lines. */
export function calendarOf(...events: string[][]): string {
  return ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Lets//EN", ...events.flat(), "END:VCALENDAR", ""].join(
    "\r\n",
  );
}
