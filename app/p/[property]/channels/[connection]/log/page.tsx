import { titled } from "@/app/words";
import { ExchangeLog } from "@/components/channels/exchange-log";

export const generateMetadata = titled("titles.channelLog");

export default function Page() {
  return <ExchangeLog />;
}
