import { GuestRetention } from "@/components/settings/guest-retention";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.guestData")) };

export default function Page() {
  return <GuestRetention />;
}
