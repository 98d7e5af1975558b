import { GuestRetention } from "@/components/settings/guest-retention";

export const metadata = { title: "Guest data" };

export default function Page() {
  return <GuestRetention />;
}
