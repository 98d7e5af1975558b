CREATE TABLE "booking_pages" (
	"property_id" integer PRIMARY KEY NOT NULL,
	"colour" text,
	"logo" jsonb,
	"logo_file" "bytea",
	"terms" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"privacy" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"extras" jsonb DEFAULT '[]'::jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "held_rooms" (
	"hold_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"property_id" integer NOT NULL,
	"room_type_id" integer NOT NULL,
	"check_in" date NOT NULL,
	"check_out" date NOT NULL,
	"guests" integer NOT NULL,
	"until" timestamp with time zone NOT NULL,
	CONSTRAINT "held_rooms_hold_id_position_pk" PRIMARY KEY("hold_id","position")
);
--> statement-breakpoint
CREATE TABLE "direct_orders" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"property_id" integer NOT NULL,
	"connection_id" uuid NOT NULL,
	"state" text NOT NULL,
	"key_hash" text NOT NULL,
	"link" text NOT NULL,
	"link_hash" text NOT NULL,
	"draft" jsonb,
	"reservation_id" uuid,
	"due" bigint NOT NULL,
	"pay_by" timestamp with time zone,
	"locale" text NOT NULL,
	"room_nights" integer NOT NULL,
	"visitor" text,
	"email" text,
	"contents" text,
	"created_at" timestamp with time zone NOT NULL,
	"mail_at" timestamp with time zone,
	"mail_failures" integer DEFAULT 0 NOT NULL,
	"mailed" text,
	CONSTRAINT "direct_orders_state" CHECK ("direct_orders"."state" in ('paying', 'booked', 'lapsed'))
);
--> statement-breakpoint
ALTER TABLE "booking_pages" ADD CONSTRAINT "booking_pages_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "held_rooms" ADD CONSTRAINT "held_rooms_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "held_rooms" ADD CONSTRAINT "held_rooms_room_type_id_room_types_id_fk" FOREIGN KEY ("room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "direct_orders" ADD CONSTRAINT "direct_orders_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "direct_orders" ADD CONSTRAINT "direct_orders_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "direct_orders" ADD CONSTRAINT "direct_orders_reservation_id_reservations_id_fk" FOREIGN KEY ("reservation_id") REFERENCES "public"."reservations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "held_rooms_room" ON "held_rooms" USING btree ("room_type_id");--> statement-breakpoint
CREATE UNIQUE INDEX "direct_orders_key" ON "direct_orders" USING btree ("key_hash");--> statement-breakpoint
CREATE UNIQUE INDEX "direct_orders_link" ON "direct_orders" USING btree ("link_hash");--> statement-breakpoint
CREATE INDEX "direct_orders_reservation" ON "direct_orders" USING btree ("reservation_id");--> statement-breakpoint
CREATE INDEX "direct_orders_latest" ON "direct_orders" USING btree ("property_id","created_at");--> statement-breakpoint
CREATE INDEX "direct_orders_mail" ON "direct_orders" USING btree ("mail_at") WHERE "direct_orders"."mail_at" is not null;--> statement-breakpoint
CREATE INDEX "direct_orders_paying" ON "direct_orders" USING btree ("pay_by") WHERE "direct_orders"."state" = 'paying';