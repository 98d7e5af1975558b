import { titled } from "@/app/words";
import { Reservations } from "@/components/reservations/list/reservations";

export const generateMetadata = titled("titles.reservations");

export default function Page() {
  return <Reservations />;
}
