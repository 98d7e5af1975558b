export const auditLog = {
  none: "none",
  yes: "yes",
  no: "no",
  details: "Details",
  title: "Audit log",
  description:
    "Who changed settings, credentials and access, and who signed in. The calendar has its own change log.",
  when: "When",
  who: "Who",
  deed: "What",
  empty: "Nothing has been recorded yet",
} as const;
