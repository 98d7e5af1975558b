ALTER TABLE "inbound_messages" ADD COLUMN "external_ids" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
CREATE INDEX "inbound_messages_bookings" ON "inbound_messages" USING gin ("external_ids");--> statement-breakpoint
CREATE INDEX "inbound_messages_unreadable" ON "inbound_messages" USING btree ("connection_id") WHERE "inbound_messages"."state" = 'unreadable';