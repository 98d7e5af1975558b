import { titled } from "@/app/words";
import { BlockPage } from "@/components/blocks/block-page";

export const generateMetadata = titled("titles.groupBlock");

export default async function Page({ params }: { params: Promise<{ block: string }> }) {
  return <BlockPage code={decodeURIComponent((await params).block)} />;
}
