ALTER TABLE "connections" ADD COLUMN "loss_decisions" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "closes_unaccepted" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "open_losses" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "connections" ADD COLUMN "awaits_corrections" boolean DEFAULT false NOT NULL;--> statement-breakpoint
-- From this version on, connectors send other prices for some parties than these connections have confirmed.
UPDATE "connections" SET "awaits_corrections" = true WHERE "state" <> 'inactive';
