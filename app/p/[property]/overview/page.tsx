import { Overview } from "@/components/today/overview";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.allProperties")) };

export default function Page() {
  return <Overview />;
}
