import { titled } from "@/app/words";
import { PropertySettings } from "@/components/settings/property-settings";

export const generateMetadata = titled("titles.settings");

export default function Page() {
  return <PropertySettings />;
}
