import { titled } from "@/app/words";
import { RoomRates } from "@/components/catalog/room-rates";

export const generateMetadata = titled("titles.defaults");

export default function Page() {
  return <RoomRates />;
}
