import { MailChoices } from "@/components/settings/mail-choices";

export const metadata = { title: "E-mail" };

export default function Page() {
  return <MailChoices />;
}
