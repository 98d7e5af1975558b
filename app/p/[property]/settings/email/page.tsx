import { MailChoices } from "@/components/settings/mail-choices";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.email")) };

export default function Page() {
  return <MailChoices />;
}
