export const windsurfer = {
  summary: "Group blocks only, to and from the Windsurfer reservation system.",
} as const;
