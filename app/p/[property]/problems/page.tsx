import { Problems } from "@/components/problems/problems";

export const metadata = { title: "Problems" };

export default function Page() {
  return <Problems />;
}
