import { titled } from "@/app/words";
import { Cards } from "@/components/reservations/cards/cards";

export const generateMetadata = titled("titles.cards");

export default function Page() {
  return <Cards />;
}
