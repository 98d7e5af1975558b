import { TermsPage } from "@/components/book/terms-page";
import { loadGuestPage } from "@/server/routers/guest-handlers";

export const getServerSideProps = loadGuestPage("terms");

export default TermsPage;
