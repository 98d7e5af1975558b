import { OfferPage } from "@/components/book/offer-page";
import { loadGuestPage } from "@/server/routers/guest-handlers";

export const getServerSideProps = loadGuestPage("offer");

export default OfferPage;
