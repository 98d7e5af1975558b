CREATE TABLE "mail_choices" (
	"user_id" uuid NOT NULL,
	"property_id" integer NOT NULL,
	"bookings" boolean NOT NULL,
	"problems" boolean NOT NULL,
	"failures" integer DEFAULT 0 NOT NULL,
	"send_after" timestamp with time zone,
	CONSTRAINT "mail_choices_user_id_property_id_pk" PRIMARY KEY("user_id","property_id")
);
--> statement-breakpoint
CREATE TABLE "mail_items" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "mail_items_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"user_id" uuid NOT NULL,
	"property_id" integer NOT NULL,
	"reservation_id" uuid,
	"problem_id" uuid,
	CONSTRAINT "mail_items_once" UNIQUE NULLS NOT DISTINCT("user_id","reservation_id","problem_id"),
	CONSTRAINT "mail_items_subject" CHECK (num_nonnulls("mail_items"."reservation_id", "mail_items"."problem_id") = 1)
);
--> statement-breakpoint
ALTER TABLE "problems" ADD COLUMN "room_rate_id" integer;--> statement-breakpoint
ALTER TABLE "mail_choices" ADD CONSTRAINT "mail_choices_member" FOREIGN KEY ("user_id","property_id") REFERENCES "public"."memberships"("user_id","property_id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mail_items" ADD CONSTRAINT "mail_items_reservation_id_reservations_id_fk" FOREIGN KEY ("reservation_id") REFERENCES "public"."reservations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mail_items" ADD CONSTRAINT "mail_items_problem_id_problems_id_fk" FOREIGN KEY ("problem_id") REFERENCES "public"."problems"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "mail_items" ADD CONSTRAINT "mail_items_choice" FOREIGN KEY ("user_id","property_id") REFERENCES "public"."mail_choices"("user_id","property_id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "problems" ADD CONSTRAINT "problems_room_rate_id_room_rates_id_fk" FOREIGN KEY ("room_rate_id") REFERENCES "public"."room_rates"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "reservations_cancelled" ON "reservations" USING btree ("property_id","updated_at") WHERE "reservations"."status" = 'cancelled';