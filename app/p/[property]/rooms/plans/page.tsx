import { RatePlans } from "@/components/catalog/rate-plans";

export const metadata = { title: "Rate plans" };

export default function Page() {
  return <RatePlans />;
}
