-- Channels write the United Kingdom as GB, so a promotion for "UK" reached nobody.
UPDATE "promotions" SET "countries" = array_append(array_remove(array_remove("countries", 'UK'), 'GB'), 'GB') WHERE 'UK' = ANY("countries");
