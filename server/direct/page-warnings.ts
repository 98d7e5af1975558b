import { and, eq } from "drizzle-orm";
import { PAGE_WARNINGS } from "@/domain/direct/page";
import { addDays, nightsIn } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { mailChoices } from "@/server/db/schema/mail";
import { devices } from "@/server/db/schema/notifications";
import { offeredRates } from "@/server/projection/offered";
import type { Runtime } from "@/server/runtime";
import { loadCalendar } from "@/server/store/load-calendar";
import type { PageSetup } from "./page-setup";

const NIGHTS_LOOKED_AT = 90;
const OWN_MACHINE = /^(localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;

async function hasPrices(db: Database, setup: PageSetup): Promise<boolean> {
  const { catalog, connection, window, onSale } = setup;
  const range = { from: window.from, to: addDays(window.from, NIGHTS_LOOKED_AT - 1) };
  const calendar = await loadCalendar(db, catalog, range, undefined, connection.id);
  return onSale.some((route) => {
    const rateOn = offeredRates(setup, calendar, route);
    return nightsIn(range).some((night) => rateOn(night).price !== null);
  });
}

async function tellsSomebody(db: Database, { property }: PageSetup): Promise<boolean> {
  const counts = [mailChoices, devices].map((table) =>
    db.$count(table, and(eq(table.propertyId, property.id), eq(table.bookings, true))),
  );
  return (await Promise.all(counts)).some(Boolean);
}

/** Where the page, as it is set up, would let its guests down. */
export async function findWarnings({ mail, bookingUrl }: Runtime, db: Database, setup: PageSetup) {
  const { phone, email } = setup.content.property;
  const sells = setup.onSale.length > 0;
  const applies = {
    "nothing-on-sale": !sells,
    "no-prices": sells && !(await hasPrices(db, setup)),
    "local-address": OWN_MACHINE.test(new URL(bookingUrl).hostname),
    "no-mail": mail === null,
    "nobody-told": mail !== null && !(await tellsSomebody(db, setup)),
    "no-contact": !phone && !email,
  };
  return PAGE_WARNINGS.filter((warning) => applies[warning]);
}
