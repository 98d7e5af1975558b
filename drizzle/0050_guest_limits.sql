ALTER TABLE "rate_plans" ADD COLUMN "min_occupancy" integer;--> statement-breakpoint
ALTER TABLE "rate_plans" ADD COLUMN "max_occupancy" integer;--> statement-breakpoint
ALTER TABLE "room_types" ADD COLUMN "min_occupancy" integer;--> statement-breakpoint
ALTER TABLE "rate_plans" ADD CONSTRAINT "rate_plans_occupancy" CHECK (coalesce("rate_plans"."min_occupancy", 1) between 1 and "rate_plans"."max_occupancy");--> statement-breakpoint
ALTER TABLE "room_types" ADD CONSTRAINT "room_types_min_occupancy" CHECK ("room_types"."min_occupancy" between 1 and "room_types"."max_occupancy");