export const notes = {
  add: "Add a note",
  addOn: "Add a note on {night}",
  edit: "Edit note",
  description: "For your team. Channels never see it.",
  note: "Note",
  example: "A fair, a holiday, a concert",
} as const;
