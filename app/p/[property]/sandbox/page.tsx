import { notFound } from "next/navigation";
import { visitor } from "@/app/visitor";
import { Sandbox } from "@/components/sandbox/sandbox";
import { msg } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";

export const metadata = { title: inEnglish(msg("titles.sandbox")) };

export default async function Page() {
  const address = (await visitor())?.sandboxUrl;
  if (address === null) notFound();
  return <Sandbox address={address} />;
}
