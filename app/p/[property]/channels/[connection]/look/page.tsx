import { titled } from "@/app/words";
import { ByChannel } from "@/components/booking-page/by-channel";
import { BookingPageLook } from "@/components/booking-page/look";
import { ConnectionOverview } from "@/components/channels/connection-overview";

export const generateMetadata = titled("ownPage.name");

export default function Page() {
  return <ByChannel bookingPage={<BookingPageLook />} other={<ConnectionOverview />} />;
}
