import { SearchPage } from "@/components/book/search/search-page";
import { loadGuestPage } from "@/server/routers/guest-handlers";

export const getServerSideProps = loadGuestPage("search");

export default SearchPage;
