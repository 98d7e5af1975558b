import { titled } from "@/app/words";
import { ChildPolicy } from "@/components/catalog/child-policy";

export const generateMetadata = titled("titles.children");

export default function Page() {
  return <ChildPolicy />;
}
