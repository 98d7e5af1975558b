import { notFound } from "next/navigation";
import { visitor } from "@/app/visitor";
import { titled } from "@/app/words";
import { Sandbox } from "@/components/sandbox/sandbox";

export const generateMetadata = titled("titles.sandbox");

export default async function Page() {
  const address = (await visitor())?.sandboxUrl;
  if (address === null) notFound();
  return <Sandbox address={address} />;
}
