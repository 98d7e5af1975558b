import { DetailsPage } from "@/components/book/details/details-page";
import { loadGuestPage } from "@/server/routers/guest-handlers";

export const getServerSideProps = loadGuestPage("details");

export default DetailsPage;
