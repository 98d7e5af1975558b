import { Account } from "@/components/settings/account";

export const metadata = { title: "Your account" };

export default function Page() {
  return <Account />;
}
