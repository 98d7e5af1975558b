CREATE TABLE "offers" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"property_id" integer NOT NULL,
	"link" text NOT NULL,
	"link_hash" text NOT NULL,
	"guest_name" text NOT NULL,
	"note" text NOT NULL,
	"options" jsonb NOT NULL,
	"currency" text NOT NULL,
	"author" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	"order_id" uuid
);
--> statement-breakpoint
ALTER TABLE "offers" ADD CONSTRAINT "offers_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "offers" ADD CONSTRAINT "offers_order_id_direct_orders_id_fk" FOREIGN KEY ("order_id") REFERENCES "public"."direct_orders"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "offers_link" ON "offers" USING btree ("link_hash");--> statement-breakpoint
CREATE INDEX "offers_latest" ON "offers" USING btree ("property_id","expires_at");