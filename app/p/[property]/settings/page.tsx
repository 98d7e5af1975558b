import { PropertySettings } from "@/components/settings/property-settings";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.settings")) };

export default function Page() {
  return <PropertySettings />;
}
