import { titled } from "@/app/words";
import { Rules } from "@/components/rules/rules";

export const generateMetadata = titled("titles.rules");

export default function Page() {
  return <Rules />;
}
