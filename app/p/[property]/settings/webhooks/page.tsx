import { Webhooks } from "@/components/settings/webhooks";

export const metadata = { title: "Webhooks" };

export default function Page() {
  return <Webhooks />;
}
