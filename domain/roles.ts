export const ROLES = ["viewer", "manager", "revenue", "admin"] as const;
export type Role = (typeof ROLES)[number];

const RULES = {
  view: { roles: ["viewer", "manager", "revenue", "admin"], deed: "see this property" },
  "see-guests": { roles: ["viewer", "manager", "admin"], deed: "see guest details" },
  "edit-calendar": { roles: ["manager", "revenue", "admin"], deed: "edit the calendar" },
  "edit-reservations": { roles: ["manager", "admin"], deed: "change reservations" },
  "edit-rates": { roles: ["revenue", "admin"], deed: "change rate plans" },
  import: { roles: ["revenue", "admin"], deed: "import a calendar" },
  administer: { roles: ["admin"], deed: "change this property's set-up" },
  "manage-access": { roles: ["admin"], deed: "manage who has access" },
} satisfies Record<string, { roles: Role[]; deed: string }>;

export type Permission = keyof typeof RULES;

export const ROLE_LABELS: Record<Role, string> = {
  viewer: "Viewer",
  manager: "Manager",
  revenue: "Revenue manager",
  admin: "Admin",
};

/** What an API app may be given. Deciding who has access is for people alone. */
export const APP_PERMISSIONS = [
  "view",
  "see-guests",
  "edit-calendar",
  "edit-reservations",
  "edit-rates",
  "import",
  "administer",
] as const satisfies Permission[];

/** A person's role in a property, or the permissions that an API app has there. */
export type Standing = Role | readonly Permission[];

export function may(standing: Standing, permission: Permission): boolean {
  if (typeof standing !== "string") return standing.includes(permission);
  const allowed: Role[] = RULES[permission].roles;
  return allowed.includes(standing);
}

export function whyNot(standing: Standing, permission: Permission): string {
  const who = typeof standing === "string" ? `Your role here (${ROLE_LABELS[standing]})` : "This app";
  return `${who} may not ${RULES[permission].deed}.`;
}
