import { titled } from "@/app/words";
import { RoomTypes } from "@/components/catalog/room-types";

export const generateMetadata = titled("titles.roomTypes");

export default function Page() {
  return <RoomTypes />;
}
