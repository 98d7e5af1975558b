import { Account } from "@/components/settings/account";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.account")) };

export default function Page() {
  return <Account />;
}
