CREATE TABLE "empty_searches" (
	"property_id" integer NOT NULL,
	"check_in" date NOT NULL,
	"nights" integer NOT NULL,
	"adults" integer NOT NULL,
	"children" integer NOT NULL,
	"searches" integer NOT NULL,
	"last_asked_on" date NOT NULL,
	CONSTRAINT "empty_searches_stay" PRIMARY KEY("property_id","check_in","nights","adults","children")
);
--> statement-breakpoint
CREATE TABLE "search_counts" (
	"property_id" integer NOT NULL,
	"check_in" date NOT NULL,
	"searches" integer NOT NULL,
	"empty" integer NOT NULL,
	CONSTRAINT "search_counts_property_id_check_in_pk" PRIMARY KEY("property_id","check_in")
);
--> statement-breakpoint
ALTER TABLE "empty_searches" ADD CONSTRAINT "empty_searches_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "search_counts" ADD CONSTRAINT "search_counts_property_id_properties_id_fk" FOREIGN KEY ("property_id") REFERENCES "public"."properties"("id") ON DELETE cascade ON UPDATE no action;