import type { Caller } from "@/server/access/caller";
import type { InConnection } from "@/server/connections/change-connection";
import { getConnection } from "@/server/connections/get-connection";
import { decideLoss } from "@/server/connections/losses";

/** As the demo's admin, so that whatever a visitor sets in the calendar stays on sale. */
export async function acceptLosses(caller: Caller, connection: InConnection): Promise<void> {
  const { losses } = await getConnection(caller, connection);
  for (const { code } of losses.filter(({ undersells }) => undersells))
    await decideLoss(caller, { ...connection, code, decision: "accept" });
}
