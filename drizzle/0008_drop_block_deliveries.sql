-- What each channel holds becomes unknown, so every block that is not yet over is sent once more.
INSERT INTO "deliveries" ("connection_id", "kind", "key", "exists", "due_at", "resend_at")
SELECT "connection_id", 'block', "block_id"::text, "exists", now(), "resend_at" FROM "block_deliveries";--> statement-breakpoint
DROP TABLE "block_deliveries" CASCADE;
