import { titled } from "@/app/words";
import { RatePlans } from "@/components/catalog/rate-plans";

export const generateMetadata = titled("titles.ratePlans");

export default function Page() {
  return <RatePlans />;
}
