import { titled } from "@/app/words";
import { Problems } from "@/components/problems/problems";

export const generateMetadata = titled("titles.problems");

export default function Page() {
  return <Problems />;
}
