import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import {
  type Arrangements,
  BLOCK_STATUSES,
  type BlockContact,
  type Complimentary,
  type ExtraGuests,
} from "@/domain/selling/block";
import { propertyId, roomTypeId } from "./catalog";
import { money, night, oneOf } from "./columns";
import { connections } from "./connections";

export const blocks = pgTable(
  "blocks",
  {
    id: uuid().primaryKey().defaultRandom(),
    propertyId: propertyId(),
    code: text().notNull(),
    name: text().notNull(),
    status: text({ enum: BLOCK_STATUSES }).notNull(),
    cutOff: night(),
    contact: jsonb().$type<BlockContact>(),
    otherContacts: jsonb().$type<BlockContact[]>().notNull().default([]),
    arrangements: jsonb().$type<Arrangements>().notNull().default({}),
    description: text().notNull(),
    /** Guests book it in a system that does not tell us, so a person must confirm its release. */
    pickUpElsewhere: boolean().notNull(),
    /** The property system that sent it, and the place of its latest message in the order of receipt. */
    connectionId: uuid().references(() => connections.id),
    receipt: bigint({ mode: "number" }),
  },
  (t) => [
    uniqueIndex("blocks_code").on(t.propertyId, sql`lower(${t.code})`),
    oneOf("blocks_status", t.status, BLOCK_STATUSES),
  ],
);

export const blockId = () => uuid().references(() => blocks.id, { onDelete: "cascade" });

export const blockNights = pgTable(
  "block_nights",
  {
    blockId: blockId().notNull(),
    roomTypeId: roomTypeId().notNull(),
    night: night().notNull(),
    rooms: integer().notNull(),
    price: money(),
    extraGuests: jsonb().$type<ExtraGuests>(),
    complimentary: jsonb().$type<Complimentary>(),
    takenElsewhere: integer().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.blockId, t.roomTypeId, t.night] }),
    index("block_nights_held").on(t.roomTypeId, t.night),
    check("block_nights_counts", sql`least(${t.rooms}, ${t.takenElsewhere}, ${t.price}) >= 0`),
  ],
);
