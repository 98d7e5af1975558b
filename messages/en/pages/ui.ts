export const ui = {
  cancel: "Cancel",
  close: "Close",
  tryAgain: "Try again",
  nights: "{count, plural, one {# night} other {# nights}}",
  name: "Name",
  remove: "Remove",
  done: "Done",
  delete: "Delete",
  firstNight: "First night",
  lastNight: "Last night",
  save: "Save",
  back: "Back",
} as const;
