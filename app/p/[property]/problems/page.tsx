import { Problems } from "@/components/problems/problems";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.problems")) };

export default function Page() {
  return <Problems />;
}
