import { ConnectionOverview } from "@/components/channels/connection-overview";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.channel")) };

export default function Page() {
  return <ConnectionOverview />;
}
