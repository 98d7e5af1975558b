import { Reservations } from "@/components/reservations/list/reservations";

export const metadata = { title: "Reservations" };

export default function Page() {
  return <Reservations />;
}
