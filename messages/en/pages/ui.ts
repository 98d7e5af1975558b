export const ui = {
  cancel: "Cancel",
  close: "Close",
} as const;
