CREATE TABLE "api_keys" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text NOT NULL,
	"hash" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "api_keys_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "memberships" (
	"user_id" uuid NOT NULL,
	"property_id" integer NOT NULL,
	"role" text NOT NULL,
	CONSTRAINT "memberships_user_id_property_id_pk" PRIMARY KEY("user_id","property_id"),
	CONSTRAINT "memberships_role" CHECK ("memberships"."role" in ('viewer', 'manager', 'revenue', 'admin'))
);
--> statement-breakpoint
CREATE TABLE "setup_tokens" (
	"hash" text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"email" text NOT NULL,
	"name" text NOT NULL,
	"password_hash" text NOT NULL,
	"creates_properties" boolean DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE TABLE "change_rows" (
	"change_id" uuid NOT NULL,
	"room_type_id" integer NOT NULL,
	"room_rate_id" integer,
	"first_night" date NOT NULL,
	"last_night" date NOT NULL,
	"cells" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "changes" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"position" bigint GENERATED ALWAYS AS IDENTITY (sequence name "changes_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"property_id" integer NOT NULL,
	"user_id" uuid,
	"author" text NOT NULL,
	"source" text NOT NULL,
	"summary" text NOT NULL,
	"cells" integer NOT NULL,
	"undoes" uuid,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "date_notes" (
	"property_id" integer NOT NULL,
	"night" date NOT NULL,
	"text" text NOT NULL,
	CONSTRAINT "date_notes_property_id_night_pk" PRIMARY KEY("property_id","night")
);
--> statement-breakpoint
CREATE TABLE "rate_nights" (
	"room_rate_id" integer NOT NULL,
	"night" date NOT NULL,
	"price" bigint,
	"adult_prices" jsonb,
	"child_prices" jsonb,
	"closed" boolean,
	"closed_to_arrival" boolean,
	"closed_to_departure" boolean,
	"min_stay_arrival" smallint,
	"min_stay_through" smallint,
	"max_stay_arrival" smallint,
	"max_stay_through" smallint,
	"exact_stay" smallint,
	"min_advance_days" smallint,
	"max_advance_days" smallint,
	CONSTRAINT "rate_nights_room_rate_id_night_pk" PRIMARY KEY("room_rate_id","night"),
	CONSTRAINT "rate_nights_price" CHECK ("rate_nights"."price" > 0),
	CONSTRAINT "rate_nights_stays" CHECK (least("rate_nights"."min_stay_arrival", "rate_nights"."min_stay_through", "rate_nights"."max_stay_arrival", "rate_nights"."max_stay_through", "rate_nights"."exact_stay") >= 1),
	CONSTRAINT "rate_nights_advance" CHECK (least("rate_nights"."min_advance_days", "rate_nights"."max_advance_days") >= 0)
);
--> statement-breakpoint
CREATE TABLE "room_nights" (
	"room_type_id" integer NOT NULL,
	"night" date NOT NULL,
	"inventory" integer,
	"closed" boolean,
	"sold" integer DEFAULT 0 NOT NULL,
	"held" integer DEFAULT 0 NOT NULL,
	CONSTRAINT "room_nights_room_type_id_night_pk" PRIMARY KEY("room_type_id","night"),
	CONSTRAINT "room_nights_counts" CHECK (least("room_nights"."inventory", "room_nights"."sold", "room_nights"."held") >= 0)
);
--> statement-breakpoint
CREATE TABLE "age_buckets" (
	"property_id" integer NOT NULL,
	"code" text NOT NULL,
	"min_age" integer NOT NULL,
	"max_age" integer NOT NULL,
	CONSTRAINT "age_buckets_property_id_code_pk" PRIMARY KEY("property_id","code"),
	CONSTRAINT "age_buckets_ages" CHECK (0 <= "age_buckets"."min_age" and "age_buckets"."min_age" <= "age_buckets"."max_age" and "age_buckets"."max_age" <= 17)
);
--> statement-breakpoint
CREATE TABLE "properties" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "properties_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"code" text NOT NULL,
	"name" text NOT NULL,
	"timezone" text NOT NULL,
	"currency" text NOT NULL,
	"horizon" integer DEFAULT 500 NOT NULL,
	"children_allowed" boolean DEFAULT true NOT NULL,
	"min_child_age" integer DEFAULT 0 NOT NULL,
	CONSTRAINT "properties_currency" CHECK ("properties"."currency" ~ '^[A-Z]{3}$'),
	CONSTRAINT "properties_horizon" CHECK ("properties"."horizon" between 1 and 1826),
	CONSTRAINT "properties_min_child_age" CHECK ("properties"."min_child_age" between 0 and 17)
);
--> statement-breakpoint
CREATE TABLE "rate_plans" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "rate_plans_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"property_id" integer NOT NULL,
	"code" text NOT NULL,
	"name" text NOT NULL,
	"parent_id" integer,
	"percent" numeric(8, 4),
	"amount" bigint,
	"rounding" text DEFAULT 'none' NOT NULL,
	"inherits_restrictions" boolean DEFAULT true NOT NULL,
	"meal_plan" text DEFAULT 'room-only' NOT NULL,
	"cancellation_terms" text DEFAULT '' NOT NULL,
	"retired" boolean DEFAULT false NOT NULL,
	CONSTRAINT "rate_plans_of_property" UNIQUE("property_id","id"),
	CONSTRAINT "rate_plans_derivation" CHECK (num_nonnulls("rate_plans"."percent", "rate_plans"."amount") = num_nonnulls("rate_plans"."parent_id")),
	CONSTRAINT "rate_plans_not_own_parent" CHECK ("rate_plans"."parent_id" <> "rate_plans"."id"),
	CONSTRAINT "rate_plans_meal_plan" CHECK ("rate_plans"."meal_plan" in ('room-only', 'breakfast', 'half-board', 'full-board', 'all-inclusive'))
);
--> statement-breakpoint
CREATE TABLE "room_rates" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "room_rates_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"room_type_id" integer NOT NULL,
	"rate_plan_id" integer NOT NULL,
	"base_occupancy" integer,
	"defaults" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"adult_offsets" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"floor" bigint,
	"ceiling" bigint,
	"retired" boolean DEFAULT false NOT NULL,
	CONSTRAINT "room_rates_pair" UNIQUE("room_type_id","rate_plan_id"),
	CONSTRAINT "room_rates_bounds" CHECK ("room_rates"."floor" > 0 and "room_rates"."ceiling" > 0 and "room_rates"."floor" <= "room_rates"."ceiling"),
	CONSTRAINT "room_rates_base_occupancy" CHECK ("room_rates"."base_occupancy" >= 1)
);
--> statement-breakpoint
CREATE TABLE "room_types" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "room_types_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"property_id" integer NOT NULL,
	"code" text NOT NULL,
	"name" text NOT NULL,
	"units" integer NOT NULL,
	"max_adults" integer NOT NULL,
	"max_children" integer NOT NULL,
	"max_occupancy" integer NOT NULL,
	"retired" boolean DEFAULT false NOT NULL,
	CONSTRAINT "room_types_counts" CHECK ("room_types"."units" >= 0 and "room_types"."max_adults" >= 1 and "room_types"."max_children" >= 0),
	CONSTRAINT "room_types_occupancy" CHECK ("room_types"."max_occupancy" between "room_types"."max_adults" and "room_types"."max_adults" + "room_types"."max_children")
);
--> statement-breakpoint
CREATE TABLE "taxes" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "taxes_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"property_id" integer NOT NULL,
	"name" text NOT NULL,
	"percent" numeric(8, 4),
	"amount" bigint,
	"basis" text NOT NULL,
	"included" boolean NOT NULL,
	CONSTRAINT "taxes_size" CHECK (num_nonnulls("taxes"."percent", "taxes"."amount") = 1 and coalesce("taxes"."percent", "taxes"."amount") > 0),
	CONSTRAINT "taxes_basis" CHECK ("taxes"."basis" in ('stay', 'night', 'guest', 'guest-night', 'adult-night'))
);
--> statement-breakpoint
CREATE TABLE "connections" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"position" bigint GENERATED ALWAYS AS IDENTITY (sequence name "connections_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"property_id" integer NOT NULL,
	"channel" text NOT NULL,
	"name" text NOT NULL,
	"hotel_code" text NOT NULL,
	"endpoint" text,
	"credentials" text NOT NULL,
	"settings" jsonb NOT NULL,
	"inbound_username" text,
	"inbound_password_hash" text,
	"state" text NOT NULL,
	"paused_because" text,
	"token" text,
	"token_expires_at" timestamp with time zone,
	"epoch" integer DEFAULT 0 NOT NULL,
	"horizon_end" date,
	"awaits_listing" boolean DEFAULT false NOT NULL,
	"send_after" timestamp with time zone,
	"failures" integer DEFAULT 0 NOT NULL,
	"failing_since" timestamp with time zone,
	"last_error" text,
	"last_confirmed_at" timestamp with time zone,
	"next_poll_at" timestamp with time zone,
	"last_polled_at" timestamp with time zone,
	"poll_doubt_since" timestamp with time zone,
	"poll_doubt_until" timestamp with time zone,
	"poll_error" text,
	CONSTRAINT "connections_state" CHECK ("connections"."state" in ('inactive', 'active', 'paused'))
);
--> statement-breakpoint
CREATE TABLE "exchanges" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "exchanges_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"connection_id" uuid NOT NULL,
	"direction" text NOT NULL,
	"purpose" text NOT NULL,
	"url" text,
	"request" text NOT NULL,
	"status" integer,
	"reply" text NOT NULL,
	"outcome" text NOT NULL,
	"note" text,
	"duration_ms" integer NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "mappings" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "mappings_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"connection_id" uuid NOT NULL,
	"room_rate_id" integer NOT NULL,
	"channel_room" text NOT NULL,
	"channel_rate" text NOT NULL,
	"markup_percent" numeric(8, 4),
	"markup_amount" bigint,
	"rounding" text DEFAULT 'none' NOT NULL,
	"removed" boolean DEFAULT false NOT NULL,
	CONSTRAINT "mappings_target" UNIQUE("connection_id","channel_room","channel_rate")
);
--> statement-breakpoint
CREATE TABLE "inbound_messages" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "inbound_messages_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"connection_id" uuid NOT NULL,
	"body" text NOT NULL,
	"state" text NOT NULL,
	"fault" text,
	"received_at" timestamp with time zone NOT NULL,
	CONSTRAINT "inbound_messages_state" CHECK ("inbound_messages"."state" in ('received', 'applied', 'unreadable'))
);
--> statement-breakpoint
CREATE TABLE "problems" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"property_id" integer NOT NULL,
	"kind" text NOT NULL,
	"subject" text NOT NULL,
	"message" text NOT NULL,
	"urgent" boolean NOT NULL,
	"connection_id" uuid,
	"reservation_id" uuid,
	"message_id" bigint,
	"room_type_id" integer,
	"first_night" date,
	"last_night" date,
	"opened_at" timestamp with time zone NOT NULL,
	"closed_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "reservations" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"position" bigint GENERATED ALWAYS AS IDENTITY (sequence name "reservations_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"property_id" integer NOT NULL,
	"connection_id" uuid,
	"external_id" text NOT NULL,
	"status" text NOT NULL,
	"guest_name" text,
	"total" bigint,
	"currency" text,
	"check_in" date,
	"check_out" date,
	"booked_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	"details" jsonb NOT NULL,
	CONSTRAINT "reservations_identity" UNIQUE NULLS NOT DISTINCT("property_id","external_id","connection_id"),
	CONSTRAINT "reservations_status" CHECK ("reservations"."status" in ('confirmed', 'cancelled', 'no-show'))
);
--> statement-breakpoint
CREATE TABLE "revisions" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "revisions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"reservation_id" uuid NOT NULL,
	"message_id" bigint,
	"receipt" bigint NOT NULL,
	"revision" jsonb NOT NULL,
	"received_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "stays" (
	"reservation_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"room_type_id" integer,
	"room_rate_id" integer,
	"check_in" date NOT NULL,
	"check_out" date NOT NULL,
	"counted" boolean NOT NULL,
	CONSTRAINT "stays_reservation_id_position_pk" PRIMARY KEY("reservation_id","position"),
	CONSTRAINT "stays_dates" CHECK ("stays"."check_in" < "stays"."check_out")
);
--> statement-breakpoint
CREATE TABLE "channel_months" (
	"connection_id" uuid NOT NULL,
	"channel_room" text NOT NULL,
	"channel_rate" text NOT NULL,
	"month" date NOT NULL,
	"held" jsonb NOT NULL,
	"refused" jsonb NOT NULL,
	CONSTRAINT "channel_months_key" PRIMARY KEY("connection_id","month","channel_room","channel_rate")
);
--> statement-breakpoint
CREATE TABLE "dirty_marks" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "dirty_marks_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"connection_id" uuid NOT NULL,
	"room_type_id" integer,
	"first_night" date NOT NULL,
	"last_night" date NOT NULL,
	"forget" text,
	"cells" jsonb,
	"bulk" boolean DEFAULT false NOT NULL,
	"not_before" timestamp with time zone,
	CONSTRAINT "dirty_marks_range" CHECK ("dirty_marks"."first_night" <= "dirty_marks"."last_night"),
	CONSTRAINT "dirty_marks_forget" CHECK ("dirty_marks"."forget" in ('availability', 'refusals', 'everything', 'cells'))
);
--> statement-breakpoint
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "change_rows" ADD CONSTRAINT "change_rows_change_id_changes_id_fk" FOREIGN KEY ("change_id") REFERENCES "public"."changes"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "change_rows" ADD CONSTRAINT "change_rows_room_type_id_room_types_id_fk" FOREIGN KEY ("room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "change_rows" ADD CONSTRAINT "change_rows_room_rate_id_room_rates_id_fk" FOREIGN KEY ("room_rate_id") REFERENCES "public"."room_rates"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "changes" ADD CONSTRAINT "changes_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "changes" ADD CONSTRAINT "changes_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "changes" ADD CONSTRAINT "changes_undoes_changes_id_fk" FOREIGN KEY ("undoes") REFERENCES "public"."changes"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "date_notes" ADD CONSTRAINT "date_notes_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rate_nights" ADD CONSTRAINT "rate_nights_room_rate_id_room_rates_id_fk" FOREIGN KEY ("room_rate_id") REFERENCES "public"."room_rates"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "room_nights" ADD CONSTRAINT "room_nights_room_type_id_room_types_id_fk" FOREIGN KEY ("room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "age_buckets" ADD CONSTRAINT "age_buckets_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rate_plans" ADD CONSTRAINT "rate_plans_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rate_plans" ADD CONSTRAINT "rate_plans_parent" FOREIGN KEY ("property_id","parent_id") REFERENCES "public"."rate_plans"("property_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "room_rates" ADD CONSTRAINT "room_rates_room_type_id_room_types_id_fk" FOREIGN KEY ("room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "room_rates" ADD CONSTRAINT "room_rates_rate_plan_id_rate_plans_id_fk" FOREIGN KEY ("rate_plan_id") REFERENCES "public"."rate_plans"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "room_types" ADD CONSTRAINT "room_types_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "taxes" ADD CONSTRAINT "taxes_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "connections" ADD CONSTRAINT "connections_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "exchanges" ADD CONSTRAINT "exchanges_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mappings" ADD CONSTRAINT "mappings_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mappings" ADD CONSTRAINT "mappings_room_rate_id_room_rates_id_fk" FOREIGN KEY ("room_rate_id") REFERENCES "public"."room_rates"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "inbound_messages" ADD CONSTRAINT "inbound_messages_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "problems" ADD CONSTRAINT "problems_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "problems" ADD CONSTRAINT "problems_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "problems" ADD CONSTRAINT "problems_reservation_id_reservations_id_fk" FOREIGN KEY ("reservation_id") REFERENCES "public"."reservations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "problems" ADD CONSTRAINT "problems_message_id_inbound_messages_id_fk" FOREIGN KEY ("message_id") REFERENCES "public"."inbound_messages"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "problems" ADD CONSTRAINT "problems_room_type_id_room_types_id_fk" FOREIGN KEY ("room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reservations" ADD CONSTRAINT "reservations_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reservations" ADD CONSTRAINT "reservations_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "revisions" ADD CONSTRAINT "revisions_reservation_id_reservations_id_fk" FOREIGN KEY ("reservation_id") REFERENCES "public"."reservations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "revisions" ADD CONSTRAINT "revisions_message_id_inbound_messages_id_fk" FOREIGN KEY ("message_id") REFERENCES "public"."inbound_messages"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stays" ADD CONSTRAINT "stays_reservation_id_reservations_id_fk" FOREIGN KEY ("reservation_id") REFERENCES "public"."reservations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stays" ADD CONSTRAINT "stays_room_type_id_room_types_id_fk" FOREIGN KEY ("room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stays" ADD CONSTRAINT "stays_room_rate_id_room_rates_id_fk" FOREIGN KEY ("room_rate_id") REFERENCES "public"."room_rates"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "channel_months" ADD CONSTRAINT "channel_months_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "dirty_marks" ADD CONSTRAINT "dirty_marks_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "dirty_marks" ADD CONSTRAINT "dirty_marks_room_type_id_room_types_id_fk" FOREIGN KEY ("room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "users_email" ON "users" USING btree (lower("email"));--> statement-breakpoint
CREATE INDEX "change_rows_change" ON "change_rows" USING btree ("change_id");--> statement-breakpoint
CREATE INDEX "change_rows_history" ON "change_rows" USING btree ("room_type_id","room_rate_id","last_night");--> statement-breakpoint
CREATE INDEX "changes_newest" ON "changes" USING btree ("property_id","position");--> statement-breakpoint
CREATE INDEX "changes_undoes" ON "changes" USING btree ("undoes");--> statement-breakpoint
CREATE UNIQUE INDEX "properties_code" ON "properties" USING btree (lower("code"));--> statement-breakpoint
CREATE UNIQUE INDEX "rate_plans_code" ON "rate_plans" USING btree ("property_id",lower("code"));--> statement-breakpoint
CREATE UNIQUE INDEX "room_types_code" ON "room_types" USING btree ("property_id",lower("code"));--> statement-breakpoint
CREATE UNIQUE INDEX "connections_hotel" ON "connections" USING btree ("property_id","channel","hotel_code",coalesce("endpoint", ''));--> statement-breakpoint
CREATE INDEX "exchanges_newest" ON "exchanges" USING btree ("connection_id","id");--> statement-breakpoint
CREATE INDEX "exchanges_age" ON "exchanges" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "inbound_messages_waiting" ON "inbound_messages" USING btree ("connection_id") WHERE "inbound_messages"."state" = 'received';--> statement-breakpoint
CREATE UNIQUE INDEX "problems_open" ON "problems" USING btree ("property_id","kind","subject") WHERE "problems"."closed_at" is null;--> statement-breakpoint
CREATE INDEX "problems_reservation" ON "problems" USING btree ("reservation_id");--> statement-breakpoint
CREATE UNIQUE INDEX "reservations_position" ON "reservations" USING btree ("position");--> statement-breakpoint
CREATE INDEX "reservations_newest" ON "reservations" USING btree ("property_id","booked_at","position");--> statement-breakpoint
CREATE INDEX "revisions_reservation" ON "revisions" USING btree ("reservation_id");--> statement-breakpoint
CREATE INDEX "revisions_message" ON "revisions" USING btree ("message_id");--> statement-breakpoint
CREATE INDEX "stays_sold" ON "stays" USING btree ("room_type_id","check_out","check_in") WHERE "stays"."counted";--> statement-breakpoint
CREATE INDEX "channel_months_refused" ON "channel_months" USING btree ("connection_id") WHERE "channel_months"."refused" <> '{}';--> statement-breakpoint
CREATE INDEX "dirty_marks_connection" ON "dirty_marks" USING btree ("connection_id","id");