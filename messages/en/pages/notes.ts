export const notes = {
  add: "Add a note",
  addOn: "Add a note on {night}",
  edit: "Edit note",
  description: "For your team. Channels never see it.",
  note: "Note",
  example: "A fair, a holiday, a concert",
  othersTitle: "These nights have another note",
  onNights: "{nights}: {text}",
} as const;
