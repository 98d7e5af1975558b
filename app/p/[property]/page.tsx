import { redirect } from "next/navigation";
import { propertyPath } from "@/components/paths";

export default async function Page({ params }: { params: Promise<{ property: string }> }) {
  redirect(propertyPath(decodeURIComponent((await params).property)));
}
