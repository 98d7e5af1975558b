import { titled } from "@/app/words";
import { Account } from "@/components/settings/account";

export const generateMetadata = titled("titles.account");

export default function Page() {
  return <Account />;
}
