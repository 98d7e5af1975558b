import type { Compared } from "@/server/channels/contract/deliveries";
import type { Link } from "@/server/channels/contract/link";
import type { Delivery } from "@/server/projection/deliveries/item";

/** Reads back the documents that the channel has confirmed. A refused one is known to differ already. */
export async function compareDocuments(deliveries: Delivery[], link: Link<unknown, unknown>) {
  const values: (Compared & { key: string })[] = [];
  for (const { item, state } of deliveries) {
    const read = state === "confirmed" ? await item.readBack?.(link) : undefined;
    values.push(...(read ?? []).map((value) => ({ ...value, key: item.key })));
  }
  return values;
}
