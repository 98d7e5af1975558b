-- A trusted extension: the owner of a database may create it.
CREATE EXTENSION IF NOT EXISTS pg_trgm;--> statement-breakpoint
CREATE TABLE "reservation_notes" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "reservation_notes_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"reservation_id" uuid NOT NULL,
	"author" text NOT NULL,
	"text" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "stay_moves" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "stay_moves_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"reservation_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"from_room_type_id" integer,
	"to_room_type_id" integer NOT NULL,
	"author" text NOT NULL,
	"override" jsonb,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "reservations" DROP CONSTRAINT "reservations_identity";--> statement-breakpoint
ALTER TABLE "properties" ADD COLUMN "guest_retention_days" integer;--> statement-breakpoint
ALTER TABLE "reservations" ADD COLUMN "origin" text DEFAULT 'channel' NOT NULL;--> statement-breakpoint
ALTER TABLE "reservations" ADD COLUMN "imported_channel" text;--> statement-breakpoint
ALTER TABLE "reservations" ADD COLUMN "search_text" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "reservations" ADD COLUMN "sort_name" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "reservations" ADD COLUMN "erased_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "revisions" ADD COLUMN "author" text;--> statement-breakpoint
ALTER TABLE "revisions" ADD COLUMN "override" jsonb;--> statement-breakpoint
ALTER TABLE "stays" ADD COLUMN "moved_to" integer;--> statement-breakpoint
ALTER TABLE "reservation_notes" ADD CONSTRAINT "reservation_notes_reservation_id_reservations_id_fk" FOREIGN KEY ("reservation_id") REFERENCES "public"."reservations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stay_moves" ADD CONSTRAINT "stay_moves_reservation_id_reservations_id_fk" FOREIGN KEY ("reservation_id") REFERENCES "public"."reservations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stay_moves" ADD CONSTRAINT "stay_moves_from_room_type_id_room_types_id_fk" FOREIGN KEY ("from_room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stay_moves" ADD CONSTRAINT "stay_moves_to_room_type_id_room_types_id_fk" FOREIGN KEY ("to_room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "reservation_notes_reservation" ON "reservation_notes" USING btree ("reservation_id");--> statement-breakpoint
CREATE INDEX "stay_moves_reservation" ON "stay_moves" USING btree ("reservation_id");--> statement-breakpoint
ALTER TABLE "stays" ADD CONSTRAINT "stays_moved_to_room_types_id_fk" FOREIGN KEY ("moved_to") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "reservations_arrival" ON "reservations" USING btree ("property_id",coalesce("check_in", '-infinity'::date),"position");--> statement-breakpoint
CREATE INDEX "reservations_departure" ON "reservations" USING btree ("property_id",coalesce("check_out", '-infinity'::date),"position");--> statement-breakpoint
CREATE INDEX "reservations_guest" ON "reservations" USING btree ("property_id","sort_name","position");--> statement-breakpoint
CREATE INDEX "reservations_source" ON "reservations" USING btree ("property_id","origin","connection_id","status");--> statement-breakpoint
CREATE INDEX "reservations_search" ON "reservations" USING gin ("search_text" gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "stays_room" ON "stays" USING btree ("room_type_id","check_out","check_in");--> statement-breakpoint
ALTER TABLE "reservations" ADD CONSTRAINT "reservations_identity" UNIQUE NULLS NOT DISTINCT("property_id","external_id","connection_id","imported_channel");--> statement-breakpoint
ALTER TABLE "reservations" ADD CONSTRAINT "reservations_origin" CHECK ("reservations"."origin" in ('channel', 'manual', 'import'));--> statement-breakpoint
UPDATE "reservations" SET
	"sort_name" = lower(regexp_replace(normalize(coalesce("guest_name", ''), NFKD), '[\u0300-\u036f]', '', 'g'));--> statement-breakpoint
UPDATE "reservations" SET "search_text" = ' ' || lower("external_id") || ' | ' || "sort_name";
