export const windsurfer = {
  summary: "Group blocks only, to and from the Windsurfer reservation system.",
  needs: "An address and credentials for this reservation system.",
  blockCodeTooLong: "A block's code has at most {most} characters there.",
} as const;
