export const ui = {
  cancel: "Cancel",
  close: "Close",
  tryAgain: "Try again",
  nights: "{count, plural, one {# night} other {# nights}}",
  name: "Name",
  remove: "Remove",
  done: "Done",
  delete: "Delete",
} as const;
