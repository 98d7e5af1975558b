import { sumBy, takeWhile } from "es-toolkit";
import { wordsOf } from "../typed/text";
import { compareGuests } from "./compare-guests";
import { fillInGuest } from "./fill-in";
import type { Organisation } from "./profiles";
import { guestsOf, type Revision } from "./revision";

/**
 * `details`, with the profiles and memberships that its revisions have stated between them. Channels often
 * give these once. What was said before the booking passed to somebody else is not about its guest.
 */
export function withProfiles(details: Revision, newestFirst: Revision[]): Revision {
  const words = wordsOf(details.guest?.name ?? "");
  const isTheirs = ({ guest }: Revision) => compareGuests(words, wordsOf(guest?.name ?? "")) !== "other";
  if (!newestFirst.some(({ profiles, memberships, travelAgent }) => profiles ?? memberships ?? travelAgent))
    return details;
  return takeWhile(newestFirst, isTheirs).reduce(fillInProfiles, details);
}

function fillInProfiles(newer: Revision, older: Revision): Revision {
  const travelAgent = newer.travelAgent ?? older.travelAgent;
  const memberships = (newer.memberships ?? older.memberships)?.map((one) => ({
    ...older.memberships?.find(
      ({ programme, number }) => programme === one.programme && number === one.number,
    ),
    ...one,
  }));
  const filled = { ...newer, ...(travelAgent && { travelAgent }), ...(memberships && { memberships }) };
  if (!older.profiles) return filled;

  const company = fillInFirm(newer.profiles?.company, older.profiles.company);
  const agent = fillInFirm(newer.profiles?.agent, older.profiles.agent);
  const people = fillInPeople(newer, older);
  // A change at the desk states the whole guest, and may have cleared something on purpose.
  const guest = newer.byHand ? newer.guest : fillInGuest(newer.guest, older.guest);
  return {
    ...filled,
    guest,
    profiles: {
      ...older.profiles,
      ...newer.profiles,
      people,
      ...(company && { company }),
      ...(agent && { agent }),
    },
  };
}

function fillInFirm(newer: Organisation | undefined, older: Organisation | undefined) {
  return newer && newer.name === older?.name ? { ...older, ...newer } : (newer ?? older);
}

function fillInPeople(newer: Revision, older: Revision) {
  const hasSameRooms = newer.stays.length === older.stays.length;
  const known = older.profiles?.people ?? [];
  const stated = newer.profiles?.people ?? known.filter(({ name }) => name === newer.guest?.name);
  const people = stated.map((person) => {
    const namesakes = known.filter(({ name }) => name === person.name);
    const { stay, ...before } = (namesakes.length === 1 && namesakes[0]) || person;
    return { ...before, ...(hasSameRooms && stay !== undefined && { stay }), ...person };
  });
  // A list of further guests replaces the last one, and a smaller party may have lost any of them.
  const namesNoOthers = people.every(({ name }) => name === newer.guest?.name);
  const isSameParty = hasSameRooms && sumBy(newer.stays, guestsOf) >= sumBy(older.stays, guestsOf);
  if (!namesNoOthers || !isSameParty) return people;
  return [...people, ...known.filter(({ name }) => name !== older.guest?.name && name !== newer.guest?.name)];
}

/**
 * Earlier releases read no profiles, no membership's expiry and no extra's room. This is `revision` as they would
 * have read it, if `stored` is one of theirs, so that the same message does not pass for a change.
 */
export function comparableTo(stored: Revision, revision: Revision): Revision {
  const isRecent =
    stored.profiles ||
    stored.memberships?.some(({ expiresOn }) => expiresOn) ||
    stored.extras.some(({ stay }) => stay !== undefined);
  if (isRecent) return revision;
  const { profiles: _, memberships, extras, ...rest } = revision;
  return {
    ...rest,
    extras: extras.map(({ stay: _, ...extra }) => extra),
    ...(memberships && { memberships: memberships.map(({ expiresOn: _, ...membership }) => membership) }),
  };
}
