import { People } from "@/components/settings/people";

export const metadata = { title: "People" };

export default function Page() {
  return <People />;
}
