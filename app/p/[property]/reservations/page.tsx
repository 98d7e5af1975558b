import { Reservations } from "@/components/reservations/list/reservations";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.reservations")) };

export default function Page() {
  return <Reservations />;
}
