CREATE TABLE "channel_tokens" (
	"account" text PRIMARY KEY NOT NULL,
	"token" text,
	"expires_at" timestamp with time zone NOT NULL,
	"signing_in_until" timestamp with time zone
);
--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "token";--> statement-breakpoint
ALTER TABLE "connections" DROP COLUMN "token_expires_at";