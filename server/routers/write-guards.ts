/**
 * - `key`: with an Idempotency-Key it applies once, however often it is sent.
 * - `version`: given the version that the caller read, it is refused if the record has changed since.
 * - `repeatable`: it names the whole result, and replaces nothing that a colleague typed. A repeat changes nothing more.
 * - `reads`: it changes nothing. It is a mutation because of its input's size, or because it calls a channel.
 * - `single-use`: it is checked against something that it uses up, such as a password, a link or a placeholder code.
 */
type Guard = "key" | "version" | "repeatable" | "reads" | "single-use";

/**
 * What makes each mutation safe to send twice, and safe beside a colleague. A test holds each to its entry.
 * `key` runs the whole write in one transaction, so it does not suit one that must count a wrong password,
 * or record what a channel has already done.
 */
export const WRITE_GUARDS: Record<string, [Guard, ...Guard[]]> = {
  "access.createFirstAdmin": ["single-use"],
  "access.setMember": ["key", "version"],
  "access.invite": ["key"],
  "access.withdrawInvitation": ["key"],
  "access.acceptInvitation": ["single-use"],
  "access.createApiKey": ["key"],
  "access.revokeApiKey": ["key"],

  "account.changeDetails": ["repeatable"],
  "account.chooseLanguage": ["repeatable"],
  "account.setDevice": ["repeatable"],
  "account.changePassword": ["single-use"],
  "account.beginTwoStep": ["single-use"],
  "account.confirmTwoStep": ["single-use"],
  "account.endTwoStep": ["single-use"],
  "account.requestReset": ["single-use"],
  "account.resetPassword": ["single-use"],

  "apps.create": ["key"],
  "apps.set": ["key", "version"],
  "apps.renewSecret": ["key"],

  "webhooks.create": ["key"],
  "webhooks.update": ["key", "version"],
  "webhooks.renewSecret": ["key"],
  "webhooks.delete": ["key"],
  "webhooks.test": ["key"],
  "webhooks.replay": ["key"],

  "catalog.createProperty": ["key"],
  "catalog.updateProperty": ["key", "version"],
  "catalog.createFirstRooms": ["key"],
  "catalog.createRoomType": ["key"],
  "catalog.updateRoomType": ["key", "version"],
  "catalog.createRatePlan": ["key"],
  "catalog.updateRatePlan": ["key", "version"],
  "catalog.updateRoomRate": ["key", "version"],
  "catalog.setChildPolicy": ["key", "version"],
  "catalog.setTaxes": ["key", "version"],

  "content.updateProperty": ["key", "version"],
  "content.updateRoomType": ["key", "version"],
  "content.updateRatePlan": ["key", "version"],
  "content.addPhoto": ["repeatable"],
  "content.updatePhoto": ["key", "version"],
  "content.deletePhoto": ["key"],

  "bookingPage.update": ["key", "version"],
  "bookingPage.setExtras": ["key", "version"],
  "bookingPage.setLogo": ["repeatable"],
  "bookingPage.deleteLogo": ["key"],

  "promotions.create": ["key"],
  "promotions.update": ["key", "version"],
  "promotions.delete": ["key"],

  "seasons.create": ["key"],
  "seasons.update": ["key", "version"],
  "seasons.delete": ["key"],
  // In place of a version these two take what their writer has `seen`, so colleagues can work side by side.
  "seasons.paint": ["key"],
  "seasons.setPrices": ["key"],
  "seasons.preview": ["reads"],
  "seasons.applyTable": ["key", "version"],
  "seasons.roll": ["key", "version"],
  "seasons.previewCalendarRoll": ["reads"],
  "seasons.rollCalendar": ["key", "version"],
  "seasons.setSettings": ["key", "version"],
  "rules.create": ["key"],
  "rules.update": ["key", "version"],
  "rules.delete": ["key", "version"],
  "rules.undo": ["key"],
  "closures.preview": ["reads"],
  "closures.create": ["key"],
  "closures.update": ["key", "version"],
  "closures.delete": ["key", "version"],

  // In place of a version it takes the notes that its writer has `seen`.
  "calendar.setNote": ["key"],
  "calendar.preview": ["reads"],
  "calendar.applyChange": ["key", "version"],
  "calendar.undo": ["key"],
  "cells.preview": ["reads"],
  "groupChanges.preview": ["reads"],
  "groupChanges.previewCells": ["reads"],
  "groupChanges.applyChange": ["key", "version"],
  "groupChanges.undo": ["key"],
  "views.create": ["key"],
  "views.update": ["key", "version"],
  "views.delete": ["key"],
  "calendarFiles.preview": ["reads"],
  "calendarFiles.import": ["key", "version"],

  "connections.check": ["reads"],
  "connections.create": ["key"],
  "connections.update": ["key", "version"],
  "connections.setMappings": ["key", "version"],
  "connections.createHotel": ["single-use"],
  "connections.addRoomRates": ["repeatable"],
  "connections.openSites": ["reads"],
  "connections.beginConsent": ["repeatable"],
  "connections.finishConsent": ["single-use"],
  "connections.resetInbound": ["key"],
  "connections.decideLoss": ["key", "version"],
  "connections.activate": ["key"],
  "connections.pause": ["repeatable"],
  "connections.fullSync": ["key"],
  "connections.verify": ["key"],
  "connections.close": ["repeatable"],
  "connections.reopen": ["repeatable"],
  "connections.retry": ["key"],
  "connections.disconnect": ["key"],
  "connections.delete": ["key"],

  "sites.reply": ["repeatable"],
  "sites.report": ["repeatable"],

  "feeds.addListing": ["key"],
  "feeds.updateListing": ["key", "version"],
  "feeds.removeListing": ["key", "version"],
  "feeds.correctEntry": ["key", "version"],

  "reservations.replay": ["key"],
  "reservations.preview": ["reads"],
  "reservations.create": ["key"],
  "reservations.change": ["key", "version"],
  "reservations.cancel": ["key", "version"],
  "reservations.cancelOnChannel": ["repeatable", "version"],
  "reservations.noShow": ["key", "version"],
  "reservations.reinstate": ["key", "version"],
  "reservations.move": ["key", "version"],
  "reservations.addNote": ["key"],
  "reservations.deleteNote": ["key"],
  "reservations.erase": ["key"],
  "reservations.setRetention": ["key", "version"],
  "reservations.previewImport": ["reads"],
  "reservations.import": ["key"],

  // In place of a version it takes what its writer saw as `refundable`.
  "payments.refund": ["key"],
  "direct.sendOffer": ["key"],
  "direct.withdrawOffer": ["repeatable"],

  "cards.tick": ["key", "version"],
  "cards.untick": ["key", "version"],

  "bookingImports.undo": ["key"],

  "move.preview": ["reads"],
  "move.propose": ["reads"],
  "move.accept": ["key", "version"],

  "blocks.create": ["key"],
  "blocks.update": ["key", "version"],
  "blocks.release": ["key", "version"],
  "blocks.cancel": ["key", "version"],
  "blocks.setReservation": ["key", "version"],

  "reports.setCommissions": ["key", "version"],

  "advice.follow": ["key", "version"],
  "advice.dismiss": ["key"],
  "advice.undo": ["key"],

  "problems.dismiss": ["key"],
  "problems.merge": ["key", "version"],
  "problems.keepBoth": ["key", "version"],
  "problems.setMailChoices": ["repeatable"],

  "sandbox.setCalendar": ["repeatable"],
  "sandbox.book": ["key"],
  "sandbox.modify": ["key"],
  "sandbox.write": ["key"],
  "sandbox.cancel": ["key"],
  "sandbox.setOptions": ["repeatable"],
  "sandbox.setOnline": ["repeatable"],
};
