CREATE TABLE "holdings" (
	"connection_id" uuid NOT NULL,
	"reservation_id" uuid NOT NULL,
	"room_type_id" integer NOT NULL,
	"night" date NOT NULL,
	"rooms" integer NOT NULL,
	"sure_from" timestamp with time zone,
	"fewest" integer NOT NULL,
	"most" integer NOT NULL,
	"credited" integer DEFAULT 0 NOT NULL,
	"ask_at" timestamp with time zone,
	CONSTRAINT "holdings_key" PRIMARY KEY("connection_id","reservation_id","room_type_id","night")
);
--> statement-breakpoint
CREATE TABLE "push_faults" (
	"connection_id" uuid NOT NULL,
	"channel_room" text NOT NULL,
	"channel_rate" text NOT NULL,
	"night" date NOT NULL,
	"reasons" jsonb NOT NULL,
	"closed" boolean NOT NULL,
	CONSTRAINT "push_faults_key" PRIMARY KEY("connection_id","night","channel_room","channel_rate")
);
--> statement-breakpoint
ALTER TABLE "room_nights" ADD COLUMN "stated" integer;--> statement-breakpoint
ALTER TABLE "room_nights" ADD COLUMN "unsure" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "owns" jsonb;--> statement-breakpoint
ALTER TABLE "holdings" ADD CONSTRAINT "holdings_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "holdings" ADD CONSTRAINT "holdings_reservation_id_reservations_id_fk" FOREIGN KEY ("reservation_id") REFERENCES "public"."reservations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "holdings" ADD CONSTRAINT "holdings_room_type_id_room_types_id_fk" FOREIGN KEY ("room_type_id") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "push_faults" ADD CONSTRAINT "push_faults_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;