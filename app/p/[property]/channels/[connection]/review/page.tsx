import { ActivationReview } from "@/components/channels/review/review";

export const metadata = { title: "Review and activate" };

export default function Page() {
  return <ActivationReview />;
}
