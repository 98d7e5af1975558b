import type { ReactNode } from "react";
import { BookingPageHeader } from "@/components/booking-page/header";
import { ConnectionFrame } from "@/components/channels/connection-frame";

export default function Layout({ children }: { children: ReactNode }) {
  return <ConnectionFrame bookingPage={<BookingPageHeader />}>{children}</ConnectionFrame>;
}
