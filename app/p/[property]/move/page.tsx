import { titled } from "@/app/words";
import { Move } from "@/components/move/move";

export const generateMetadata = titled("titles.move");

export default function Page() {
  return <Move />;
}
