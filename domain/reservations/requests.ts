/** As the OpenTravel reader and Booking.com word it, where that sentence ends a line. */
const ARRIVAL = /(?:^|(?<=[.!?]) +)(?:arrives at|approximate time of arrival:) (\d\d:\d\d)\.?$/gim;

/**
 * The requests to show beside an arrival time, without the sentences that only repeat it.
 * One that says more, such as a span of hours, or that names another time, stays.
 */
export function requestsBeside(arrivalTime: string | null | undefined, requests: string[]): string[] {
  return requests
    .map((request) =>
      request.replace(ARRIVAL, (sentence, time) => (time === arrivalTime ? "" : sentence)).trim(),
    )
    .filter(Boolean);
}
