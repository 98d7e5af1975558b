import { titled } from "@/app/words";
import { ConnectionOverview } from "@/components/channels/connection-overview";

export const generateMetadata = titled("titles.channel");

export default function Page() {
  return <ConnectionOverview />;
}
