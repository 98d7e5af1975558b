import { Reservations } from "@/components/reservations/reservations";

export const metadata = { title: "Reservations" };

export default function Page() {
  return <Reservations />;
}
