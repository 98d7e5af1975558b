import { Refusal } from "@/domain/refusal";

/** Saves a route's file. A plain link would show a refusal as raw JSON, in place of the page. */
export async function downloadFrom(url: string): Promise<void> {
  const response = await fetch(url);
  if (!response.ok) throw new Refusal((await response.json()).faults);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = /filename="([^"]+)"/.exec(response.headers.get("content-disposition") ?? "")?.[1] ?? "";
  link.click();
  URL.revokeObjectURL(link.href);
}
