import { Taxes } from "@/components/catalog/taxes";

export const metadata = { title: "Taxes and fees" };

export default function Page() {
  return <Taxes />;
}
