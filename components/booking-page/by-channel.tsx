"use client";

import type { ReactNode } from "react";
import { isBookingPage } from "@/domain/direct/page";
import { useConnection } from "../channels/connection";

/** The booking page shares its addresses with other connections, but not their screens. */
export function ByChannel({ bookingPage, other }: { bookingPage: ReactNode; other: ReactNode }) {
  return isBookingPage(useConnection().connection) ? bookingPage : other;
}
