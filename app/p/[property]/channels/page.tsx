import { titled } from "@/app/words";
import { Connections } from "@/components/channels/connections";

export const generateMetadata = titled("titles.channels");

export default function Page() {
  return <Connections />;
}
