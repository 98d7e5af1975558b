import { titled } from "@/app/words";
import { PriceChecker } from "@/components/reservations/price-checker/price-checker";

export const generateMetadata = titled("titles.priceChecker");

export default function Page() {
  return <PriceChecker />;
}
