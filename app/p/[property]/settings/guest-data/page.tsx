import { GuestRetention } from "@/components/reservations/guest-retention";

export const metadata = { title: "Guest data" };

export default function Page() {
  return <GuestRetention />;
}
