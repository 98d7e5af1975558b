export const status = {
  confirmed: "Confirmed",
  cancelled: "Cancelled",
  "no-show": "No-show",
} as const;
