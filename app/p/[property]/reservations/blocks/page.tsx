import { Blocks } from "@/components/blocks/blocks";

export const metadata = { title: "Group blocks" };

export default function Page() {
  return <Blocks />;
}
