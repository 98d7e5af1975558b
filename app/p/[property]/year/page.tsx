import { titled } from "@/app/words";
import { YearPage } from "@/components/year/year-page";

export const generateMetadata = titled("titles.year");

export default function Page() {
  return <YearPage />;
}
