import { titled } from "@/app/words";
import { ActivationReview } from "@/components/channels/review/review";

export const generateMetadata = titled("titles.activation");

export default function Page() {
  return <ActivationReview />;
}
