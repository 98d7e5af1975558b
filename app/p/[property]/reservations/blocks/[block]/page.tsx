import { BlockPage } from "@/components/blocks/block-page";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.groupBlock")) };

export default async function Page({ params }: { params: Promise<{ block: string }> }) {
  return <BlockPage code={decodeURIComponent((await params).block)} />;
}
