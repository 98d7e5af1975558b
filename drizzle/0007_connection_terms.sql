CREATE TABLE "promotions" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "promotions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"property_id" integer NOT NULL,
	"name" text NOT NULL,
	"effect" text NOT NULL,
	"percent" numeric(8, 4) NOT NULL,
	"min_advance_days" integer,
	"max_advance_days" integer,
	"min_nights" integer,
	"first_arrival" date,
	"last_arrival" date,
	"mobile_only" boolean NOT NULL,
	"countries" text[] NOT NULL,
	"code" text,
	"rate_plan_ids" integer[] NOT NULL,
	"connection_ids" uuid[] NOT NULL,
	CONSTRAINT "promotions_effect" CHECK ("promotions"."effect" in ('discount', 'modification')),
	CONSTRAINT "promotions_percent" CHECK ("promotions"."percent" > -100 and ("promotions"."percent" < 0 or "promotions"."effect" = 'modification'))
);
--> statement-breakpoint
CREATE TABLE "deliveries" (
	"connection_id" uuid NOT NULL,
	"kind" text NOT NULL,
	"key" text NOT NULL,
	"held" text,
	"refused" text,
	"exists" boolean DEFAULT false,
	"memo" jsonb,
	"due_at" timestamp with time zone,
	"version" integer DEFAULT 0 NOT NULL,
	"resend_at" timestamp with time zone,
	"failures" integer DEFAULT 0 NOT NULL,
	"failing_since" timestamp with time zone,
	"error" text,
	CONSTRAINT "deliveries_connection_id_kind_key_pk" PRIMARY KEY("connection_id","kind","key"),
	CONSTRAINT "deliveries_kind" CHECK ("deliveries"."kind" in ('document', 'block', 'booking'))
);
--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "inbound_secret" text;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "learned" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "markup_percent" numeric(8, 4);--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "markup_amount" bigint;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "rounding" text DEFAULT 'none' NOT NULL;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "rules" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "currency" text;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "exchange_rate" numeric(18, 8);--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "closure" text;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "forwards" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "activated_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "last_full_sync_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "verify_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "verification" jsonb;--> statement-breakpoint
ALTER TABLE "exchanges" ADD COLUMN "causes" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "mappings" ADD COLUMN "rules" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "dirty_marks" ADD COLUMN "cause" jsonb;--> statement-breakpoint
ALTER TABLE "promotions" ADD CONSTRAINT "promotions_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "promotions_property" ON "promotions" USING btree ("property_id");--> statement-breakpoint
CREATE INDEX "deliveries_open" ON "deliveries" USING btree ("connection_id") WHERE "deliveries"."due_at" is not null or "deliveries"."resend_at" is not null;