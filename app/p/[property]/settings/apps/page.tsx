import { Apps } from "@/components/settings/apps";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.apiApps")) };

export default function Page() {
  return <Apps />;
}
