import { titled } from "@/app/words";
import { ByChannel } from "@/components/booking-page/by-channel";
import { BookingPageOverview } from "@/components/booking-page/overview";
import { ActivationReview } from "@/components/channels/review/review";

export const generateMetadata = titled("titles.activation");

export default function Page() {
  return <ByChannel bookingPage={<BookingPageOverview />} other={<ActivationReview />} />;
}
