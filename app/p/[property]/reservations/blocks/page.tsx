import { Blocks } from "@/components/blocks/blocks";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.groupBlocks")) };

export default function Page() {
  return <Blocks />;
}
