import { titled } from "@/app/words";
import { Webhooks } from "@/components/settings/webhooks";

export const generateMetadata = titled("titles.webhooks");

export default function Page() {
  return <Webhooks />;
}
