import { ChildPolicy } from "@/components/catalog/child-policy";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.children")) };

export default function Page() {
  return <ChildPolicy />;
}
