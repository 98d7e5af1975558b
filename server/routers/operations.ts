import type { Permission } from "@/domain/roles";

/** A permission in the property; or a person, or any caller, who is signed in; or nothing. */
export type Rule = Permission | "person" | "signed-in" | "public";

type Entry = [needs: Rule, does: string, audited?: "audited"];

/**
 * Every procedure: who may call it, and what it does in the words of the API reference and the audit
 * log. The use cases check access themselves, and a test holds each of them to its rule here.
 */
export const OPERATIONS: Record<string, Entry> = {
  "access.createFirstAdmin": ["public", "Create the first admin"],
  "access.me": ["signed-in", "Describe the caller"],
  "access.follow": ["view", "Follow a property's events"],
  "access.members": ["manage-access", "List the people"],
  "access.setMember": ["manage-access", "Set a person's role", "audited"],
  "access.invitations": ["manage-access", "List open invitations"],
  "access.invite": ["manage-access", "Invite a person", "audited"],
  "access.withdrawInvitation": ["manage-access", "Withdraw an invitation", "audited"],
  "access.acceptInvitation": ["public", "Accept an invitation"],
  "access.audit": ["manage-access", "Read the audit log"],
  "access.apiKeys": ["person", "List your API keys"],
  "access.createApiKey": ["person", "Create a personal API key", "audited"],
  "access.revokeApiKey": ["person", "Revoke a personal API key", "audited"],

  // These write their own audit entries, since a wrong password must be counted and not rolled back.
  "account.get": ["person", "Describe your account"],
  "account.changePassword": ["person", "Change your password"],
  "account.beginTwoStep": ["person", "Start setting up two-step sign-in"],
  "account.confirmTwoStep": ["person", "Switch on two-step sign-in"],
  "account.endTwoStep": ["person", "Switch off two-step sign-in"],
  "account.requestReset": ["public", "Ask for a reset link"],
  "account.resetPassword": ["public", "Choose a new password"],

  "apps.list": ["manage-access", "List API apps"],
  "apps.create": ["manage-access", "Create an API app", "audited"],
  "apps.set": ["manage-access", "Set an app's permissions", "audited"],
  "apps.renewSecret": ["manage-access", "Renew an app's secret", "audited"],

  "webhooks.list": ["administer", "List webhooks"],
  "webhooks.create": ["administer", "Create a webhook", "audited"],
  "webhooks.update": ["administer", "Change a webhook", "audited"],
  "webhooks.renewSecret": ["administer", "Renew a webhook's secret", "audited"],
  "webhooks.delete": ["administer", "Delete a webhook", "audited"],
  "webhooks.test": ["administer", "Send a test event"],
  "webhooks.deliveries": ["administer", "Read a webhook's delivery log"],
  "webhooks.replay": ["administer", "Send a delivery again"],

  "catalog.get": ["view", "Read the set-up as it is stored"],
  "catalog.properties": ["signed-in", "List your properties"],
  "catalog.createProperty": ["person", "Create a property", "audited"],
  "catalog.property": ["view", "Read the property"],
  "catalog.updateProperty": ["administer", "Change the property", "audited"],
  "catalog.roomTypes": ["view", "List room types"],
  "catalog.createRoomType": ["administer", "Create a room type", "audited"],
  "catalog.updateRoomType": ["administer", "Change a room type", "audited"],
  "catalog.ratePlans": ["view", "List rate plans"],
  "catalog.createRatePlan": ["edit-rates", "Create a rate plan", "audited"],
  "catalog.updateRatePlan": ["edit-rates", "Change a rate plan", "audited"],
  "catalog.roomRates": ["view", "List room rates with their defaults"],
  "catalog.updateRoomRate": ["edit-rates", "Change a room rate's defaults", "audited"],
  "catalog.childPolicy": ["view", "Read the child policy"],
  "catalog.setChildPolicy": ["edit-rates", "Set the child policy", "audited"],
  "catalog.taxes": ["view", "List taxes and fees"],
  "catalog.setTaxes": ["edit-rates", "Set the taxes and fees", "audited"],

  "promotions.list": ["view", "List promotions"],
  "promotions.create": ["edit-rates", "Create a promotion", "audited"],
  "promotions.update": ["edit-rates", "Replace a promotion", "audited"],
  "promotions.delete": ["edit-rates", "Delete a promotion", "audited"],

  "calendar.get": ["view", "Read the calendar"],
  "calendar.packed": ["view", "Read the calendar as the grid loads it"],
  "calendar.stored": ["view", "Read the calendar as it is stored"],
  "calendar.syncStatus": ["view", "See which cells are waiting or refused"],
  "calendar.viewAs": ["view", "Read the calendar as a channel gets it"],
  "calendar.inspect": ["view", "See one cell on each channel"],
  "calendar.history": ["view", "Read one cell's history"],
  "calendar.notes": ["view", "List notes on dates"],
  "calendar.setNote": ["edit-calendar", "Set a note on dates"],
  "calendar.preview": ["edit-calendar", "Preview a change"],
  "calendar.applyChange": ["edit-calendar", "Change the calendar"],
  "calendar.undo": ["edit-calendar", "Undo a change"],
  "calendar.changes": ["view", "Read the change log"],
  "calendar.change": ["view", "Read a change's cells"],
  "cells.history": ["view", "Read one cell's history"],
  "cells.onChannels": ["view", "See one cell on each channel"],
  "cells.syncStatus": ["view", "List the cells that are waiting or refused"],
  "cells.viewAs": ["view", "Read the calendar as a channel gets it"],
  "cells.preview": ["edit-calendar", "Preview a change"],
  "cells.ofChange": ["view", "Read a change's cells"],
  "calendarFiles.preview": ["import", "Preview a calendar file"],
  "calendarFiles.import": ["import", "Import a calendar file"],

  "connections.channels": ["signed-in", "List the kinds of channel"],
  "connections.health": ["view", "Sum up each connection in a word"],
  "connections.list": ["view", "List connections"],
  "connections.get": ["view", "Read a connection"],
  "connections.channelRoomRates": ["administer", "Ask a channel for its rooms and rates"],
  "connections.review": ["administer", "Review what activation would do"],
  "connections.check": ["administer", "Test a connection's credentials"],
  "connections.create": ["administer", "Connect a channel", "audited"],
  "connections.update": ["administer", "Change a connection", "audited"],
  "connections.setMappings": ["administer", "Set a connection's mappings", "audited"],
  // It writes its own audit entry, since what the channel has done cannot be rolled back.
  "connections.createHotel": ["administer", "Create the hotel on a channel"],
  "connections.resetInbound": ["administer", "Renew a channel's sign-in to Roomwire", "audited"],
  "connections.activate": ["administer", "Activate or resume a connection", "audited"],
  "connections.pause": ["administer", "Pause a connection", "audited"],
  "connections.fullSync": ["administer", "Start a full sync", "audited"],
  "connections.verify": ["edit-calendar", "Read a channel back and repair it"],
  "connections.close": ["edit-calendar", "Close everything on a channel", "audited"],
  "connections.reopen": ["edit-calendar", "Reopen a channel", "audited"],
  "connections.retry": ["edit-calendar", "Send refused values again"],
  "connections.disconnect": ["administer", "Disconnect a channel", "audited"],
  "connections.delete": ["administer", "Delete an unused connection", "audited"],
  "connections.log": ["administer", "Search a connection's log"],
  "connections.exchange": ["administer", "Read a request and its reply"],

  "reservations.list": ["view", "List reservations"],
  "reservations.get": ["view", "Read a reservation"],
  "reservations.message": ["see-guests", "Read a channel's stored message"],
  "reservations.replay": ["edit-reservations", "Replay a stored message"],
  "reservations.quote": ["view", "Price a stay"],
  "reservations.preview": ["edit-reservations", "Preview a booking"],
  "reservations.create": ["edit-reservations", "Make a booking"],
  "reservations.change": ["edit-reservations", "Change a booking"],
  "reservations.cancel": ["edit-reservations", "Cancel a booking"],
  "reservations.cancelOnChannel": ["edit-reservations", "Cancel a booking on its channel"],
  "reservations.noShow": ["edit-reservations", "Mark a no-show"],
  "reservations.reinstate": ["edit-reservations", "Reinstate a booking"],
  "reservations.moves": ["edit-reservations", "See where a stay could move"],
  "reservations.possibleMoves": ["edit-reservations", "See where a stay could move"],
  "reservations.move": ["edit-reservations", "Move a stay to another room type"],
  "reservations.addNote": ["edit-reservations", "Add a note to a reservation"],
  "reservations.deleteNote": ["edit-reservations", "Delete a reservation's note"],
  "reservations.erase": ["administer", "Erase a guest", "audited"],
  "reservations.retention": ["view", "Read how long guests are kept"],
  "reservations.setRetention": ["administer", "Set how long guests are kept", "audited"],
  "reservations.previewImport": ["edit-reservations", "Preview a file of bookings"],
  "reservations.import": ["edit-reservations", "Import a file of bookings"],

  "blocks.list": ["view", "List group blocks"],
  "blocks.get": ["view", "Read a group block"],
  "blocks.create": ["edit-reservations", "Create a group block"],
  "blocks.update": ["edit-reservations", "Change a group block"],
  "blocks.release": ["edit-reservations", "Release what is left of a block"],
  "blocks.cancel": ["edit-reservations", "Cancel a group block"],
  "blocks.setReservation": ["edit-reservations", "Count a reservation against a block"],

  "problems.list": ["view", "List open problems"],
  "problems.dismiss": ["edit-reservations", "Dismiss a problem"],
  "problems.mailChoices": ["view", "Read your e-mail choices"],
  "problems.setMailChoices": ["view", "Set your e-mail choices"],

  "reports.outlook": ["view", "Read the outlook in minor units"],
  "reports.occupancy": ["view", "Read occupancy, average rate, RevPAR and the channel mix ahead"],
  "reports.pickup": ["view", "Read the last week's pick-up"],
  "reports.overview": ["signed-in", "Sum up all your properties in minor units"],
  "reports.properties": ["signed-in", "Sum up all your properties"],

  "sandbox.hotels": ["view", "List the demo's sandbox hotels"],
  "sandbox.calendar": ["view", "Read what a sandbox channel holds"],
  "sandbox.setCalendar": ["edit-calendar", "Set a sandbox property system's own calendar"],
  "sandbox.bookings": ["see-guests", "List a sandbox channel's bookings"],
  "sandbox.book": ["edit-reservations", "Book on a sandbox channel"],
  "sandbox.modify": ["edit-reservations", "Change a sandbox booking"],
  "sandbox.cancel": ["edit-reservations", "Cancel a sandbox booking"],
  "sandbox.setOnline": ["edit-calendar", "Take a sandbox channel on or off line"],
};

export function operationAt(path: string) {
  const entry = OPERATIONS[path];
  if (!entry)
    throw new Error(`The procedure ${path} declares no rule. Add it to server/routers/operations.ts.`);
  const [needs, does, audited] = entry;
  return { needs, does, audited: audited !== undefined };
}
