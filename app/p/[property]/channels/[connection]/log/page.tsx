import { ExchangeLog } from "@/components/channels/exchange-log";

export const metadata = { title: "Channel log" };

export default function Page() {
  return <ExchangeLog />;
}
