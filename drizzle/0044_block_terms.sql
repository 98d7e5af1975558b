ALTER TABLE "block_nights" ADD COLUMN "extra_guests" jsonb;--> statement-breakpoint
ALTER TABLE "block_nights" ADD COLUMN "complimentary" jsonb;--> statement-breakpoint
ALTER TABLE "blocks" ADD COLUMN "other_contacts" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "blocks" ADD COLUMN "arrangements" jsonb DEFAULT '{}'::jsonb NOT NULL;