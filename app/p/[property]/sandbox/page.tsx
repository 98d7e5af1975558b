import { notFound } from "next/navigation";
import { visitor } from "@/app/visitor";
import { Sandbox } from "@/components/sandbox/sandbox";

export const metadata = { title: "Sandbox" };

export default async function Page() {
  if ((await visitor())?.sandboxUrl === null) notFound();
  return <Sandbox />;
}
