import { Taxes } from "@/components/catalog/taxes";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.taxes")) };

export default function Page() {
  return <Taxes />;
}
