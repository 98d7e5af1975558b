import { titled } from "@/app/words";
import { People } from "@/components/settings/people";

export const generateMetadata = titled("titles.people");

export default function Page() {
  return <People />;
}
