import { titled } from "@/app/words";
import { ByChannel } from "@/components/booking-page/by-channel";
import { BookingPageOverview } from "@/components/booking-page/overview";
import { ExchangeLog } from "@/components/channels/exchange-log";

export const generateMetadata = titled("titles.channelLog");

export default function Page() {
  return <ByChannel bookingPage={<BookingPageOverview />} other={<ExchangeLog />} />;
}
