import { BookingPage } from "@/components/book/booking/booking-page";
import { loadGuestPage } from "@/server/routers/guest-handlers";

export const getServerSideProps = loadGuestPage("booking");

export default BookingPage;
