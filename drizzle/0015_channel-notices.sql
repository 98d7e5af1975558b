CREATE TABLE "channel_notices" (
	"connection_id" uuid NOT NULL,
	"cause" text NOT NULL,
	"at" timestamp with time zone NOT NULL,
	CONSTRAINT "channel_notices_key" PRIMARY KEY("connection_id","cause")
);
--> statement-breakpoint
ALTER TABLE "channel_notices" ADD CONSTRAINT "channel_notices_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;