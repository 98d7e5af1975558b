import { titled } from "@/app/words";
import { ApiKeys } from "@/components/settings/api-keys";

export const generateMetadata = titled("titles.apiKeys");

export default function Page() {
  return <ApiKeys />;
}
