export const apaleo = {
  clientIdHelp:
    "Of your app in apaleo. It needs the scopes distribution:subscriptions.manage, distribution:reservations.manage, reservations.read and setup.read.",
  app: "Kind of app",
  appHelp: "A custom app is simpler. With a store app, you also let Roomwire in on apaleo’s own page.",
  customApp: "Custom app",
  storeApp: "Store app",
  needsOfflineScope: "It gave no lasting access. Give your app the scope offline_access.",
  badSeconds: "Give a number of seconds from 1 to 3600.",
  source: "Source for other bookings",
  pushSeconds: "Seconds that an update from apaleo may take to arrive",
  pushSecondsHelp:
    "30 unless you say otherwise. A count that arrives this soon after a booking may not include it, so the booking is taken off again until the next.",
  sourceHelp:
    "A booking goes under its connection’s name if apaleo lists a source of that name. The rest go under this one, which is Other unless you say otherwise.",
  services: "Services for extras",
  servicesHelp:
    "Each extra’s name on your channels with the ID of its service in apaleo, as in Parking=MUC-PARK, Breakfast=MUC-BRKF. These are charged there. Other extras are only named in the booking’s comment.",
  badServices: "Give each extra’s name with its service’s ID, as in Parking=MUC-PARK, Breakfast=MUC-BRKF.",
  badCode:
    "{kind, select, hotel {Give apaleo's ID of the property, such as MUC.} room {Give apaleo's ID of the unit group, such as MUC-DBL.} other {Give apaleo's ID of the rate plan, such as MUC-FLEX-DBL.}}",
  answered: "It answered with HTTP {status}.",
  summary:
    "Makes apaleo the property system behind Roomwire: its counts, prices and restrictions fill the calendar, and every booking goes to it. You need a custom app in your apaleo account, and your property’s ID as the hotel code.",
  needs: "A custom app in your apaleo account.",
  settlesNothing: "apaleo sent a reply that settles nothing.",
  earlierInFlight: "An earlier request may still reach apaleo, so this one waits.",
  needsLookUpScope:
    "The app needs the scope reservations.read, so that Roomwire can see whether apaleo has a booking.",
  parked:
    "{channel} accepted booking {booking}, but does not show it as it was sent, and can sell its rooms again. Resolve it among apaleo's failed bookings ({codes}). Roomwire keeps the rooms off sale everywhere else.",
  notWhole:
    "{what, select, adults {{value} is not a number of adults.} nights {{value} is not a length of stay.} other {{value} is not a number of rooms.}}",
  notPush: "It is not JSON with a list of time slices.",
  otherProperty: 'It is for the property {theirs}, not "{ours}".',
  tooManyNights: "It covers more than {most} nights in all.",
  needsSetUpScope: "The app needs the scope setup.read for that. You can type the IDs instead.",
  subscriptionDocument: "the subscription to its calendar",
  noSuchSource: 'It has no source "{source}". Set “{setting}” on the connection to one of these: {listed}',
  subscriptionGone: "The subscription is gone. A full sync makes it again.",
  noSuchService: "apaleo has no service {serviceId}, so that extra is only in the comment.",
} as const;
