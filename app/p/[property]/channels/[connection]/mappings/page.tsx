import { Mappings } from "@/components/channels/mappings";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.mappings")) };

export default function Page() {
  return <Mappings />;
}
