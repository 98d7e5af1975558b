-- A bulk edit rewrites every row of a page. With room for the new versions beside the old, the index
-- is left alone and the edit takes half the time. Existing rows move to such pages as they are edited.
ALTER TABLE "rate_nights" SET (fillfactor = 45);
