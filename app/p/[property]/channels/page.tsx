import { Connections } from "@/components/channels/connections";

export const metadata = { title: "Channels" };

export default function Page() {
  return <Connections />;
}
