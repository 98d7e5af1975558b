import { Today } from "@/components/today/today";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.today")) };

export default function Page() {
  return <Today />;
}
