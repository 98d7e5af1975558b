import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { uniqBy } from "es-toolkit";
import { z } from "zod";
import type { Property } from "@/domain/catalog";
import { type BookingPage, type Extra, logoPath, MAX_EXTRAS } from "@/domain/direct/page";
import { guestPaths } from "@/domain/direct/selection";
import { countInput, moneyInput } from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { formatMoney } from "@/domain/money";
import { parseMoney } from "@/domain/parse-money";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { EXTRA_BASES } from "@/domain/reservations/revision";
import { authorize, type InProperty, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { textsInput } from "@/server/content/content-input";
import { type Database, inSnapshot } from "@/server/db/database";
import { bookingPages } from "@/server/db/schema/direct";
import { announce } from "@/server/events";
import { loadCatalog, withProperty } from "@/server/store/load-catalog";
import { checkVersion, versionInput, versionOf } from "@/server/version";
import { findPageConnection, loadBookingPage, loadPageSetup } from "./page-setup";
import { findWarnings } from "./page-warnings";

async function describeSettings({ bookingUrl }: Caller, db: Database, { id, code, currency }: Property) {
  const { logo, extras, ...page } = await loadBookingPage(db, id);
  return {
    ...page,
    url: bookingUrl + guestPaths(code).home,
    logo: logo && { path: logoPath(logo.id), width: logo.width, height: logo.height },
    extras: extras.map((extra) => ({ ...extra, amount: formatMoney(extra.amount, currency) })),
    // The logo and the extras are saved by themselves, and must not clash with the form that is open beside them.
    version: versionOf(page),
    extrasVersion: versionOf(extras),
  };
}

/** `connection` is null until the page has been created. Its look may be set before that. */
export async function getPageSettings(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "view");
  return inSnapshot(caller.db, async (tx) => {
    const found = await findPageConnection(caller, tx, property.code);
    const setup = found && (await loadPageSetup(caller, tx, await loadCatalog(tx, property.id), found.id));
    return {
      ...(await describeSettings(caller, tx, property)),
      connection: found?.id ?? null,
      warnings: setup ? await findWarnings(caller, tx, setup) : [],
    };
  });
}

const extraInput = z.strictObject({
  /** Without it, the extra is a new one. */
  id: z
    .string()
    .regex(/^[\w-]{1,40}$/)
    .optional(),
  names: textsInput(100),
  amount: moneyInput,
  basis: z.enum(EXTRA_BASES).default("stay"),
  most: countInput(1, 20).default(1),
});

/** An absent field is left alone. */
export const updatePageInput = inProperty.extend({
  colour: z
    .string()
    .toLowerCase()
    .regex(/^#[0-9a-f]{6}$/, asIssue(msg("direct.notColour")))
    .nullable()
    .optional(),
  terms: textsInput(20_000).optional(),
  privacy: textsInput(20_000).optional(),
  version: versionInput,
});

export const setExtrasInput = inProperty.extend({
  extras: z.array(extraInput).max(MAX_EXTRAS),
  /** The page's `extrasVersion`. */
  version: versionInput,
});

function readExtras(inputs: z.output<typeof extraInput>[], currency: string): Extra[] {
  const extras = inputs.map(({ id = randomUUID(), ...extra }, index) =>
    at(`extras[${index}]`, () => {
      if (Object.keys(extra.names).length === 0) throw new Refusal(faultAt("names", msg("input.nameNeeded")));
      const amount = at("amount", () => parseMoney(extra.amount, currency));
      if (amount < 0) throw new Refusal(faultAt("amount", msg("direct.extraBelowZero")));
      return { ...extra, id, amount };
    }),
  );
  if (uniqBy(extras, ({ id }) => id).length < extras.length)
    throw new Refusal(faultAt("extras", msg("direct.extraTwice")));
  return extras;
}

/** The caller holds the property's lock. */
export async function savePage(
  tx: Database,
  propertyId: number,
  values: Partial<typeof bookingPages.$inferInsert>,
) {
  await tx.insert(bookingPages).values({ propertyId }).onConflictDoNothing();
  await tx
    .update(bookingPages)
    .set({ ...values, propertyId })
    .where(eq(bookingPages.propertyId, propertyId));
  await announce(tx, { propertyId, topic: "catalog" });
}

async function changePage(
  caller: Caller,
  input: InProperty & { version?: string | undefined },
  checked: "version" | "extrasVersion",
  read: (property: Property) => Partial<Omit<BookingPage, "logo">>,
) {
  const { property } = await authorize(caller, input.property, "administer");
  const values = read(property);
  return withProperty(caller.db, property.id, async (tx) => {
    checkVersion(input.version, (await describeSettings(caller, tx, property))[checked]);
    await savePage(tx, property.id, values);
    return describeSettings(caller, tx, property);
  });
}

export function updatePageSettings(caller: Caller, input: z.output<typeof updatePageInput>) {
  const { colour, terms, privacy } = input;
  return changePage(caller, input, "version", () => ({ colour, terms, privacy }));
}

export function setExtras(caller: Caller, input: z.output<typeof setExtrasInput>) {
  return changePage(caller, input, "extrasVersion", ({ currency }) => ({
    extras: readExtras(input.extras, currency),
  }));
}
