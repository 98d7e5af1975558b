import { RatePlans } from "@/components/catalog/rate-plans";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.ratePlans")) };

export default function Page() {
  return <RatePlans />;
}
