import { titled } from "@/app/words";
import { ByChannel } from "@/components/booking-page/by-channel";
import { BookingPageWebsite } from "@/components/booking-page/website";
import { ConnectionOverview } from "@/components/channels/connection-overview";

export const generateMetadata = titled("ownPage.name");

export default function Page() {
  return <ByChannel bookingPage={<BookingPageWebsite />} other={<ConnectionOverview />} />;
}
