import { ExchangeLog } from "@/components/channels/exchange-log";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.channelLog")) };

export default function Page() {
  return <ExchangeLog />;
}
