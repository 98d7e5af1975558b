import { titled } from "@/app/words";
import { ReservationPage } from "@/components/reservations/detail/reservation-page";

export const generateMetadata = titled("titles.reservation");

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <ReservationPage id={(await params).id} />;
}
