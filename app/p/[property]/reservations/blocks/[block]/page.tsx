import { BlockPage } from "@/components/blocks/block-page";

export const metadata = { title: "Group block" };

export default async function Page({ params }: { params: Promise<{ block: string }> }) {
  return <BlockPage code={decodeURIComponent((await params).block)} />;
}
