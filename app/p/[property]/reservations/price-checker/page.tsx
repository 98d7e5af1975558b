import { PriceChecker } from "@/components/reservations/price-checker/price-checker";

export const metadata = { title: "Price checker" };

export default function Page() {
  return <PriceChecker />;
}
