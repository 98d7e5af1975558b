import { Mappings } from "@/components/channels/mappings";

export const metadata = { title: "Mappings" };

export default function Page() {
  return <Mappings />;
}
