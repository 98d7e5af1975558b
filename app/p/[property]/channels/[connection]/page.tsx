import { ConnectionOverview } from "@/components/channels/connection-overview";

export const metadata = { title: "Channel" };

export default function Page() {
  return <ConnectionOverview />;
}
