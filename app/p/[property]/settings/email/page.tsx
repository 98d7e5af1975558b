import { titled } from "@/app/words";
import { DeviceChoices } from "@/components/settings/device-choices";
import { MailChoices } from "@/components/settings/mail-choices";

export const generateMetadata = titled("titles.email");

export default function Page() {
  return (
    <>
      <MailChoices />
      <DeviceChoices />
    </>
  );
}
