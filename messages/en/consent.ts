export const consent = {
  title: "Access to {channel}",
  help: "Add this return address to your app in {channel}, as its redirect URI. Then connect: {channel} asks you to sign in and to let Roomwire in.",
  givenHelp: "Roomwire has been let in. Connect again only to use another {channel} account.",
  returnUrl: "Return address",
  connect: "Connect with {channel}",
  accepted: "{channel} has let Roomwire in.",
  notGiven: "Roomwire has not been let in yet. Choose “Connect with {channel}” on the connection’s page.",
  ended: "{channel} has ended Roomwire’s access. Choose “Connect with {channel}” on the connection’s page.",
  renewing: "The access to {channel} is being renewed. Try again in a moment.",
  notNeeded: "This connection is not set up to connect that way. Check its settings.",
  expired:
    "This attempt to connect was used already, was started by somebody else, or is over {minutes, number} minutes old. Connect again.",
  declined: "Access to {name} was declined, so nothing has changed.",
  failed: "{name} did not let Roomwire in ({error}). Check your app’s scopes there.",
} as const;
