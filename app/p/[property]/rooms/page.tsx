import { RoomTypes } from "@/components/catalog/room-types";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.roomTypes")) };

export default function Page() {
  return <RoomTypes />;
}
