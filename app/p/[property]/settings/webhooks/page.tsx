import { Webhooks } from "@/components/settings/webhooks";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.webhooks")) };

export default function Page() {
  return <Webhooks />;
}
