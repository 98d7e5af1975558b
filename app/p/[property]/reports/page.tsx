import { titled } from "@/app/words";
import { ReportsPage } from "@/components/reports/reports-page";

export const generateMetadata = titled("titles.reports");

export default function Page() {
  return <ReportsPage />;
}
