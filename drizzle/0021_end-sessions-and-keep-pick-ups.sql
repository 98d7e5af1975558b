CREATE TABLE "ended_sessions" (
	"id" uuid PRIMARY KEY NOT NULL
);
--> statement-breakpoint
ALTER TABLE "idempotent_answers" ADD COLUMN "names_people" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "invitations" ADD COLUMN "invited_by" uuid;--> statement-breakpoint
ALTER TABLE "stays" ADD COLUMN "picked_up_as" integer;--> statement-breakpoint
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_invited_by_users_id_fk" FOREIGN KEY ("invited_by") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stays" ADD CONSTRAINT "stays_picked_up_as_room_types_id_fk" FOREIGN KEY ("picked_up_as") REFERENCES "public"."room_types"("id") ON DELETE cascade ON UPDATE no action;