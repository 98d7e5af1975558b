import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import { logoPath } from "@/domain/direct/page";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { audit } from "@/server/access/audit";
import { authorize, type InProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { resizeLogo } from "@/server/content/resize-photo";
import { bookingPages } from "@/server/db/schema/direct";
import type { Runtime } from "@/server/runtime";
import { withProperty } from "@/server/store/load-catalog";
import { savePage } from "./page-settings";
import { loadBookingPage } from "./page-setup";

/** Its id is a digest of the picture, so its address may be cached for ever, and the same file again changes nothing. */
export async function setLogo(caller: Caller, input: InProperty, file: Uint8Array) {
  const { property } = await authorize(caller, input.property, "administer");
  // Before the lock, or bookings would wait for it.
  const { png, width, height } = await resizeLogo(file);
  const id = createHash("sha256").update(png).digest("hex").slice(0, 32);
  await withProperty(caller.db, property.id, async (tx) => {
    if ((await loadBookingPage(tx, property.id)).logo?.id === id) return;
    await savePage(tx, property.id, { logo: { id, width, height }, logoFile: png });
    await audit(tx, caller, "Set the booking page's logo", { property: property.code });
  });
  return { path: logoPath(id), width, height };
}

export async function deleteLogo(caller: Caller, input: InProperty): Promise<void> {
  const { property } = await authorize(caller, input.property, "administer");
  await withProperty(caller.db, property.id, (tx) =>
    savePage(tx, property.id, { logo: null, logoFile: null }),
  );
}

/** For anyone who has its address. */
export async function readLogoFile({ db }: Runtime, id: string): Promise<Uint8Array> {
  const [found] = /^[0-9a-f]{32}$/.test(id)
    ? await db
        .select({ png: bookingPages.logoFile })
        .from(bookingPages)
        .where(sql`${bookingPages.logo} ->> 'id' = ${id}`)
        .limit(1)
    : [];
  if (!found?.png) throw new Refusal(msg("content.noPhoto"), "not-found");
  return found.png;
}
