import { ChildPolicy } from "@/components/catalog/child-policy";

export const metadata = { title: "Children" };

export default function Page() {
  return <ChildPolicy />;
}
