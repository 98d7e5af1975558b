import { Today } from "@/components/today/today";

export const metadata = { title: "Today" };

export default function Page() {
  return <Today />;
}
