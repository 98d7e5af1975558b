export const firstRun = {
  rooms: "Add your room types",
  roomsHelp: "What you sell, and how many of each.",
  plan: "Add a rate plan",
  planHelp: "The terms that you sell them on, such as Flexible.",
  prices: "Set prices",
  pricesHelp: "A default price is enough to start. A night without one stays closed.",
  connect: "Choose where to sell",
  connectHelp:
    "Your own booking page takes one click. A booking site needs the credentials that it gave you.",
  activate: "Map and activate it",
  activateAny: "Activate it",
  activateHelp: "You see what it will get before anything is sent.",
  title: "Put {property} on sale",
  done: "Done:",
  startStep: "Start: {step}",
  start: "Start",
  next: "<link>Next: {step}</link>. {help}",
} as const;
