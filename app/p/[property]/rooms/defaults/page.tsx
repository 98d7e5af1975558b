import { RoomRates } from "@/components/catalog/room-rates";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.defaults")) };

export default function Page() {
  return <RoomRates />;
}
