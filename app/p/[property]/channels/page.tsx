import { Connections } from "@/components/channels/connections";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.channels")) };

export default function Page() {
  return <Connections />;
}
