import { titled } from "@/app/words";
import { Overview } from "@/components/today/overview";

export const generateMetadata = titled("titles.allProperties");

export default function Page() {
  return <Overview />;
}
