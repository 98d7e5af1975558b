CREATE TABLE "block_deliveries" (
	"connection_id" uuid NOT NULL,
	"block_id" uuid NOT NULL,
	"held" jsonb,
	"exists" boolean,
	"refused" jsonb,
	"resend_at" timestamp with time zone,
	CONSTRAINT "block_deliveries_connection_id_block_id_pk" PRIMARY KEY("connection_id","block_id")
);
--> statement-breakpoint
CREATE TABLE "block_nights" (
	"block_id" uuid NOT NULL,
	"room_type_id" integer NOT NULL,
	"night" date NOT NULL,
	"rooms" integer NOT NULL,
	"price" bigint,
	"taken_elsewhere" integer NOT NULL,
	CONSTRAINT "block_nights_block_id_room_type_id_night_pk" PRIMARY KEY("block_id","room_type_id","night"),
	CONSTRAINT "block_nights_counts" CHECK (least("block_nights"."rooms", "block_nights"."taken_elsewhere", "block_nights"."price") >= 0)
);
--> statement-breakpoint
CREATE TABLE "blocks" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"property_id" integer NOT NULL,
	"code" text NOT NULL,
	"name" text NOT NULL,
	"status" text NOT NULL,
	"cut_off" date,
	"contact" jsonb,
	"description" text NOT NULL,
	"pick_up_elsewhere" boolean NOT NULL,
	"connection_id" uuid,
	"receipt" bigint,
	CONSTRAINT "blocks_status" CHECK ("blocks"."status" in ('tentative', 'definite', 'released', 'cancelled'))
);
--> statement-breakpoint
ALTER TABLE "problems" ADD COLUMN "block_id" uuid;--> statement-breakpoint
ALTER TABLE "reservations" ADD COLUMN "block_id" uuid;--> statement-breakpoint
ALTER TABLE "block_deliveries" ADD CONSTRAINT "block_deliveries_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "block_deliveries" ADD CONSTRAINT "block_deliveries_block_id_blocks_id_fk" FOREIGN KEY ("block_id") REFERENCES "public"."blocks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "block_nights" ADD CONSTRAINT "block_nights_block_id_blocks_id_fk" FOREIGN KEY ("block_id") REFERENCES "public"."blocks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "block_nights" ADD CONSTRAINT "block_nights_room_type_id_room_types_id_fk" FOREIGN KEY ("room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "blocks" ADD CONSTRAINT "blocks_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "blocks" ADD CONSTRAINT "blocks_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "block_nights_held" ON "block_nights" USING btree ("room_type_id","night");--> statement-breakpoint
CREATE UNIQUE INDEX "blocks_code" ON "blocks" USING btree ("property_id",lower("code"));--> statement-breakpoint
ALTER TABLE "problems" ADD CONSTRAINT "problems_block_id_blocks_id_fk" FOREIGN KEY ("block_id") REFERENCES "public"."blocks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reservations" ADD CONSTRAINT "reservations_block_id_blocks_id_fk" FOREIGN KEY ("block_id") REFERENCES "public"."blocks"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "reservations_block" ON "reservations" USING btree ("block_id") WHERE "reservations"."block_id" is not null;