ALTER TABLE "changes" ADD COLUMN "said" jsonb;--> statement-breakpoint
ALTER TABLE "problems" ADD COLUMN "said" jsonb;