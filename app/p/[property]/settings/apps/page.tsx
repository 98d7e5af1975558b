import { titled } from "@/app/words";
import { Apps } from "@/components/settings/apps";

export const generateMetadata = titled("titles.apiApps");

export default function Page() {
  return <Apps />;
}
