import { PriceChecker } from "@/components/reservations/price-checker/price-checker";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.priceChecker")) };

export default function Page() {
  return <PriceChecker />;
}
