import { titled } from "@/app/words";
import { Blocks } from "@/components/blocks/blocks";

export const generateMetadata = titled("titles.groupBlocks");

export default function Page() {
  return <Blocks />;
}
