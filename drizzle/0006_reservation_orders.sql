DROP INDEX "reservations_newest";--> statement-breakpoint
DROP INDEX "reservations_arrival";--> statement-breakpoint
DROP INDEX "reservations_departure";--> statement-breakpoint
DROP INDEX "reservations_guest";--> statement-breakpoint
CREATE INDEX "reservations_by_booking" ON "reservations" USING btree ("property_id","booked_at","position",coalesce("check_in", '-infinity'::date),coalesce("check_out", '-infinity'::date),"status");--> statement-breakpoint
CREATE INDEX "reservations_by_arrival" ON "reservations" USING btree ("property_id",coalesce("check_in", '-infinity'::date),"position",coalesce("check_out", '-infinity'::date),"booked_at","status");--> statement-breakpoint
CREATE INDEX "reservations_by_departure" ON "reservations" USING btree ("property_id",coalesce("check_out", '-infinity'::date),"position",coalesce("check_in", '-infinity'::date),"booked_at","status");--> statement-breakpoint
CREATE INDEX "reservations_by_guest" ON "reservations" USING btree ("property_id","sort_name","position",coalesce("check_in", '-infinity'::date),coalesce("check_out", '-infinity'::date),"booked_at","status");