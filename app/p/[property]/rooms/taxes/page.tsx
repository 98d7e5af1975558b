import { titled } from "@/app/words";
import { Taxes } from "@/components/catalog/taxes";

export const generateMetadata = titled("titles.taxes");

export default function Page() {
  return <Taxes />;
}
