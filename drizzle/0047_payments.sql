CREATE TABLE "direct_payments" (
	"order_id" uuid PRIMARY KEY NOT NULL,
	"state" text NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text NOT NULL,
	"opening" text,
	"session_id" text,
	"url" text,
	"payment_intent" text,
	"deducted" bigint DEFAULT 0 NOT NULL,
	"decided_for" timestamp with time zone,
	"check_at" timestamp with time zone,
	"failures" integer DEFAULT 0 NOT NULL,
	CONSTRAINT "direct_payments_state" CHECK ("direct_payments"."state" in ('open', 'processing', 'paid', 'unpaid'))
);
--> statement-breakpoint
CREATE TABLE "direct_refunds" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"position" bigint GENERATED ALWAYS AS IDENTITY (sequence name "direct_refunds_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"order_id" uuid NOT NULL,
	"amount" bigint NOT NULL,
	"reason" text NOT NULL,
	"author" text,
	"state" text NOT NULL,
	"stripe_id" text,
	"error" text,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "direct_refunds_state" CHECK ("direct_refunds"."state" in ('waiting', 'pending', 'succeeded', 'failed'))
);
--> statement-breakpoint
ALTER TABLE "direct_payments" ADD CONSTRAINT "direct_payments_order_id_direct_orders_id_fk" FOREIGN KEY ("order_id") REFERENCES "public"."direct_orders"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "direct_refunds" ADD CONSTRAINT "direct_refunds_order_id_direct_payments_order_id_fk" FOREIGN KEY ("order_id") REFERENCES "public"."direct_payments"("order_id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "direct_payments_intent" ON "direct_payments" USING btree ("payment_intent");--> statement-breakpoint
CREATE INDEX "direct_payments_check" ON "direct_payments" USING btree ("check_at") WHERE "direct_payments"."check_at" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "direct_refunds_stripe" ON "direct_refunds" USING btree ("order_id","stripe_id");