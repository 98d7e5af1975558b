import { ReservationPage } from "@/components/reservations/detail/reservation-page";

export const metadata = { title: "Reservation" };

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <ReservationPage id={(await params).id} />;
}
