import { redirect } from "next/navigation";
import { titled } from "@/app/words";
import { NewProperty } from "@/components/settings/new-property";
import { may } from "@/domain/roles";
import { describeCaller } from "@/server/access/describe-caller";
import { visitor } from "../visitor";

export const generateMetadata = titled("titles.newProperty");

export default async function Page() {
  const { user, properties } = await describeCaller((await visitor()) ?? redirect("/sign-in"));
  if (!user.createsProperties && properties.length > 0) redirect("/");
  const originals = properties.filter(({ role }) => may(role, "administer"));
  return (
    <NewProperty originals={originals} allowed={user.createsProperties} first={properties.length === 0} />
  );
}
