import { redirect } from "next/navigation";
import { propertyPath } from "@/components/paths";
import { listProperties } from "@/server/access/describe-caller";
import { visitor } from "./visitor";

export default async function Page() {
  const caller = (await visitor()) ?? redirect("/sign-in");
  const [first] = await listProperties(caller);
  redirect(
    first ? propertyPath(first.code, first.role === "revenue" ? "/calendar" : "/today") : "/new-property",
  );
}
