import { ActivationReview } from "@/components/channels/review/review";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.activation")) };

export default function Page() {
  return <ActivationReview />;
}
