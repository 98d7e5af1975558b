import { titled } from "@/app/words";
import { Promotions } from "@/components/promotions/promotions";

export const generateMetadata = titled("titles.promotions");

export default function Page() {
  return <Promotions />;
}
