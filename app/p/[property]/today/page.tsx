import { titled } from "@/app/words";
import { Today } from "@/components/today/today";

export const generateMetadata = titled("titles.today");

export default function Page() {
  return <Today />;
}
