import { titled } from "@/app/words";
import { Mappings } from "@/components/channels/mappings";

export const generateMetadata = titled("titles.mappings");

export default function Page() {
  return <Mappings />;
}
