export const mailChoices = {
  saved: "E-mail choices saved",
  title: "Your e-mail",
  description: "What {email} hears from {property}.",
  unavailable: "This installation sends no e-mail yet",
  unavailableHelp: "Whoever runs Roomwire can give it a mail server in the ROOMWIRE_SMTP_URL setting.",
  failing: "Your last e-mail could not be sent",
  failingHelp: "Roomwire keeps trying.",
  bookings: "New bookings",
  bookingsHelp: "From every channel, as they come in.",
  problems: "Urgent problems",
  problemsHelp: "Such as an overbooking, a refused closure, or a channel that has stopped answering.",
  save: "Save choices",
} as const;
