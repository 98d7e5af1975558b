import { PropertySettings } from "@/components/settings/property-settings";

export const metadata = { title: "Settings" };

export default function Page() {
  return <PropertySettings />;
}
