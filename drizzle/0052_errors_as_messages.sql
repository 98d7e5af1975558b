-- A sentence that is stored already becomes a message that says just that.
ALTER TABLE "connections" ALTER COLUMN "paused_because" SET DATA TYPE jsonb
  USING CASE WHEN "paused_because" IS NOT NULL THEN jsonb_build_object('code', 'common.verbatim', 'params', jsonb_build_object('text', "paused_because")) END;--> statement-breakpoint
ALTER TABLE "deliveries" ALTER COLUMN "error" SET DATA TYPE jsonb
  USING CASE WHEN "error" IS NOT NULL THEN jsonb_build_object('code', 'common.verbatim', 'params', jsonb_build_object('text', "error")) END;--> statement-breakpoint
ALTER TABLE "sync_states" ALTER COLUMN "last_error" SET DATA TYPE jsonb
  USING CASE WHEN "last_error" IS NOT NULL THEN jsonb_build_object('code', 'common.verbatim', 'params', jsonb_build_object('text', "last_error")) END;--> statement-breakpoint
ALTER TABLE "sync_states" ALTER COLUMN "poll_error" SET DATA TYPE jsonb
  USING CASE WHEN "poll_error" IS NOT NULL THEN jsonb_build_object('code', 'common.verbatim', 'params', jsonb_build_object('text', "poll_error")) END;--> statement-breakpoint
ALTER TABLE "webhook_deliveries" ALTER COLUMN "error" SET DATA TYPE jsonb
  USING CASE WHEN "error" IS NOT NULL THEN jsonb_build_object('code', 'common.verbatim', 'params', jsonb_build_object('text', "error")) END;--> statement-breakpoint
ALTER TABLE "exchanges" ADD COLUMN "note_message" jsonb;--> statement-breakpoint
ALTER TABLE "inbound_messages" ADD COLUMN "fault_message" jsonb;
