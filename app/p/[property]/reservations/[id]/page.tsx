import { ReservationPage } from "@/components/reservations/detail/reservation-page";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.reservation")) };

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <ReservationPage id={(await params).id} />;
}
