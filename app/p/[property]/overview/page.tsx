import { Overview } from "@/components/today/overview";

export const metadata = { title: "All properties" };

export default function Page() {
  return <Overview />;
}
