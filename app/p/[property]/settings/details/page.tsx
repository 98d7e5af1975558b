import { titled } from "@/app/words";
import { HotelDetails } from "@/components/content/hotel-details";

export const generateMetadata = titled("describing.hotelDetails");

export default function Page() {
  return <HotelDetails />;
}
