import { Promotions } from "@/components/promotions/promotions";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.promotions")) };

export default function Page() {
  return <Promotions />;
}
