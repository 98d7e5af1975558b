import { titled } from "@/app/words";
import { MailChoices } from "@/components/settings/mail-choices";

export const generateMetadata = titled("titles.email");

export default function Page() {
  return <MailChoices />;
}
