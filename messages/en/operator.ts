export const operator = {
  noFile: "There is no file {file}.",
  damagedBackup: "{file} is damaged, cut short, or not a Roomwire backup.",
  notBackup: "That file is not a Roomwire backup, or is from a newer Roomwire.",
  newerBackup: "That backup is from a newer Roomwire. Upgrade first.",
  cutShort: "{file} is cut short.",
  unknownTable: "The backup holds a table that Roomwire does not know: {table}.",
  holdsData: "This installation already holds data. Add --replace to overwrite all of it.",
  noData: "The database holds no Roomwire data.",
  newerDatabase: "The database is from a newer Roomwire. Back it up with that one.",
  noInstallation:
    "There is no installation in {folder}. Set ROOMWIRE_DATA or DATABASE_URL as you do to start it.",
  stopFirst: "Stop Roomwire first, on every machine.",
  noFolder: "There is no folder {folder}.",
  fileExists: "{file} exists. Choose another name.",
  secretsNeeded: "Set ROOMWIRE_SECRET to the new secret, and ROOMWIRE_PREVIOUS_SECRET to the old one.",
  restoreFailed: "The restore failed, and nothing was changed: {cause}",
  damagedRows:
    "{file} is damaged: its table {table} cannot be loaded (PostgreSQL error {code}). Nothing was changed.",
  wrongSecret:
    "ROOMWIRE_SECRET does not open the credentials of {unreadable, plural, one {# connection} other {# connections}}, so nothing reaches those channels. Start with the secret that they were saved under, or enter them again.",
} as const;
