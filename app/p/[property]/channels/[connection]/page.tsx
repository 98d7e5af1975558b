import { titled } from "@/app/words";
import { ByChannel } from "@/components/booking-page/by-channel";
import { BookingPageOverview } from "@/components/booking-page/overview";
import { ConnectionOverview } from "@/components/channels/connection-overview";

export const generateMetadata = titled("titles.channel");

export default function Page() {
  return <ByChannel bookingPage={<BookingPageOverview />} other={<ConnectionOverview />} />;
}
