import { ApiKeys } from "@/components/settings/api-keys";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.apiKeys")) };

export default function Page() {
  return <ApiKeys />;
}
