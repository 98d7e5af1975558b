import { titled } from "@/app/words";
import { GuestRetention } from "@/components/settings/guest-retention";

export const generateMetadata = titled("titles.guestData");

export default function Page() {
  return <GuestRetention />;
}
