import { People } from "@/components/settings/people";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.people")) };

export default function Page() {
  return <People />;
}
