import { titled } from "@/app/words";
import { ByChannel } from "@/components/booking-page/by-channel";
import { BookingPageRooms } from "@/components/booking-page/rooms";
import { Mappings } from "@/components/channels/mappings";

export const generateMetadata = titled("titles.mappings");

export default function Page() {
  return <ByChannel bookingPage={<BookingPageRooms />} other={<Mappings />} />;
}
