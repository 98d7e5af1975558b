import { Promotions } from "@/components/promotions/promotions";

export const metadata = { title: "Promotions" };

export default function Page() {
  return <Promotions />;
}
