import { Apps } from "@/components/settings/apps";

export const metadata = { title: "API apps" };

export default function Page() {
  return <Apps />;
}
