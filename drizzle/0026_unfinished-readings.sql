CREATE TABLE "unfinished_readings" (
	"connection_id" uuid NOT NULL,
	"digest" text NOT NULL,
	"tries" integer NOT NULL,
	"stopped" jsonb,
	"last_met_at" timestamp with time zone NOT NULL,
	CONSTRAINT "unfinished_readings_connection_id_digest_pk" PRIMARY KEY("connection_id","digest")
);
--> statement-breakpoint
ALTER TABLE "unfinished_readings" ADD CONSTRAINT "unfinished_readings_connection_id_connections_id_fk" FOREIGN KEY ("connection_id") REFERENCES "public"."connections"("id") ON DELETE cascade ON UPDATE no action;