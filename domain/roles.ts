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
} satisfies Record<string, { roles: Role[]; deed: string }>;

export type Permission = keyof typeof RULES;

export const ROLE_LABELS: Record<Role, string> = {
  viewer: "Viewer",
  manager: "Manager",
  revenue: "Revenue manager",
  admin: "Admin",
};

export function may(role: Role, permission: Permission): boolean {
  const allowed: Role[] = RULES[permission].roles;
  return allowed.includes(role);
}

export function whyNot(role: Role, permission: Permission): string {
  return `Your role here (${ROLE_LABELS[role]}) may not ${RULES[permission].deed}.`;
}
