CREATE TABLE "sync_states" (
	"connection_id" uuid PRIMARY KEY NOT NULL,
	"worker" integer,
	"epoch" integer DEFAULT 0 NOT NULL,
	"in_flight" jsonb,
	"in_flight_until" timestamp with time zone,
	"send_after" timestamp with time zone,
	"recent_calls" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"failures" integer DEFAULT 0 NOT NULL,
	"failing_since" timestamp with time zone,
	"last_error" text,
	"last_confirmed_at" timestamp with time zone,
	"next_poll_at" timestamp with time zone,
	"last_polled_at" timestamp with time zone,
	"poll_again_from" timestamp with time zone,
	"poll_in_flight_until" timestamp with time zone,
	"poll_error" text,
	"empty_polls" integer DEFAULT 0 NOT NULL,
	"counts_sent" jsonb DEFAULT '{}'::jsonb NOT NULL
);
--> statement-breakpoint
ALTER TABLE "sync_states" ADD CONSTRAINT "sync_states_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "taxes_property" ON "taxes" USING btree ("property_id");--> statement-breakpoint
-- A request that is in flight at this moment has a mark and is unknown in the ledger, which both still count.
INSERT INTO "sync_states" (
	"connection_id", "epoch", "send_after", "recent_calls", "failures", "failing_since", "last_error", "last_confirmed_at",
	"next_poll_at", "last_polled_at", "poll_again_from", "poll_in_flight_until", "poll_error", "counts_sent"
)
SELECT "id", "epoch", "send_after", "recent_calls", "failures", "failing_since", "last_error", "last_confirmed_at",
	"next_poll_at", "last_polled_at", "poll_doubt_since", "poll_doubt_until", "poll_error", "counts_sent"
FROM "connections";--> statement-breakpoint
-- Every request rewrites its row. With room on the page for the new version, the index is left alone.
ALTER TABLE "sync_states" SET (fillfactor = 50);--> statement-breakpoint
-- Compressing long requests and ledger rows is several times quicker with LZ4, where the server was built with it.
DO $$ BEGIN
	ALTER TABLE "exchanges" ALTER COLUMN "request" SET COMPRESSION lz4, ALTER COLUMN "reply" SET COMPRESSION lz4;
	ALTER TABLE "channel_months" ALTER COLUMN "held" SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN NULL;
END $$;--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "epoch";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "send_after";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "recent_calls";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "failures";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "failing_since";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "last_error";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "last_confirmed_at";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "next_poll_at";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "last_polled_at";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "poll_doubt_since";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "poll_doubt_until";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "poll_error";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "counts_sent";