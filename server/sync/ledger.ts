import { and, between, eq, inArray, sql } from "drizzle-orm";
import { monthOf, type Night, type NightRange } from "@/domain/night";
import type { ChannelField, Target, Values } from "@/server/channels/connector";
import type { Database } from "@/server/db/database";
import { channelMonths, type Refusals } from "@/server/db/schema/sync";
import { fieldsOf } from "./delta";

type Month = typeof channelMonths.$inferSelect;

const NOTHING = Object.freeze({});

/** The loaded part of what one channel has confirmed or refused, and the changes not yet saved. */
export class Ledger {
  private readonly months = new Map<string, Month>();
  private readonly unsaved = new Set<Month>();

  constructor(private readonly connectionId: string) {}

  async load(db: Database, channelRooms: string[], { from, to }: NightRange): Promise<void> {
    const rows = await db
      .select()
      .from(channelMonths)
      .where(
        and(
          eq(channelMonths.connectionId, this.connectionId),
          between(channelMonths.month, monthOf(from), to),
          inArray(channelMonths.channelRoom, channelRooms),
        ),
      );
    for (const row of rows) this.months.set(monthKey(row, row.month), row);
  }

  async save(db: Database): Promise<void> {
    if (this.unsaved.size === 0) return;
    const months = JSON.stringify([...this.unsaved]);
    this.unsaved.clear();
    await db.execute(sql`
      insert into channel_months (connection_id, channel_room, channel_rate, month, held, refused)
      select * from json_to_recordset(${months}::json)
        as m("connectionId" uuid, "channelRoom" text, "channelRate" text, month date, held jsonb, refused jsonb)
      on conflict on constraint channel_months_key do update set held = excluded.held, refused = excluded.refused`);
  }

  held(target: Target, night: Night): Values {
    return this.months.get(monthKey(target, night))?.held[night] ?? NOTHING;
  }

  refused(target: Target, night: Night): Refusals {
    return this.months.get(monthKey(target, night))?.refused[night] ?? NOTHING;
  }

  /** Makes the fields unknown: all of them, unless some are named. */
  forget(target: Target, night: Night, fields?: ChannelField[]): void {
    this.drop("held", target, night, fields);
    this.forgetRefusals(target, night, fields);
  }

  forgetRefusals(target: Target, night: Night, fields?: ChannelField[]): void {
    this.drop("refused", target, night, fields);
  }

  confirm(target: Target, night: Night, values: Values): void {
    const { held } = this.edit(target, night);
    held[night] = { ...held[night], ...values };
  }

  refuse(target: Target, night: Night, values: Values, reason: string): void {
    const { refused } = this.edit(target, night);
    const refusals = fieldsOf(values).map((field) => [field, { value: values[field], reason }]);
    refused[night] = { ...refused[night], ...Object.fromEntries(refusals) };
  }

  private drop(side: "held" | "refused", target: Target, night: Night, fields?: ChannelField[]): void {
    const month = this.months.get(monthKey(target, night));
    const entry = month?.[side][night];
    if (!month || !entry || fields?.every((field) => !(field in entry))) return;
    for (const field of fields ?? []) delete entry[field];
    if (!fields || Object.keys(entry).length === 0) delete month[side][night];
    this.unsaved.add(month);
  }

  private edit(target: Target, night: Night): Month {
    const key = monthKey(target, night);
    const month = this.months.get(key) ?? {
      connectionId: this.connectionId,
      channelRoom: target.channelRoom,
      channelRate: target.channelRate ?? "",
      month: monthOf(night),
      held: {},
      refused: {},
    };
    this.months.set(key, month);
    this.unsaved.add(month);
    return month;
  }
}

function monthKey({ channelRoom, channelRate }: Target, night: Night): string {
  return `${channelRoom}\n${channelRate ?? ""}\n${night.slice(0, 7)}`;
}
