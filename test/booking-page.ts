import { guestPaths } from "@/domain/direct/selection";
import { ADDRESS_HEADER } from "@/server/access/address";
import { visitorOf } from "@/server/direct/visitor";
import { guestPages, guestRouter } from "@/server/routers/guest-router";
import type { Runtime } from "@/server/runtime";
import { day, openHotel } from "./hotel";

export const DOUBLE = { roomType: "DBL", ratePlan: "BAR", adults: 2, childAges: [] };
export const SINGLE = { roomType: "SGL", ratePlan: "BAR", adults: 1, childAges: [] };

/** Rooms for the two nights from day 10, by default one double. */
export const stay = (...rooms) => ({
  checkIn: day(10),
  checkOut: day(12),
  rooms: rooms.length ? rooms : [DOUBLE],
});

const queryOf = (path: string) => new URL(path, "http://127.0.0.1").searchParams;
let visitors = 0;

/** The hotel of `openHotel`, with DBL at 100 and SGL at 60 for 60 nights, all on its booking page. */
export async function openBookingPage(base: Runtime, connection = {}, hotelOptions = {}) {
  const hotel = await openHotel(base, hotelOptions);
  const { api, property, runtime } = hotel;
  await hotel.set("DBL/BAR", 0, 59, { price: "100" });
  await hotel.set("SGL/BAR", 0, 59, { price: "60" });
  // Codes of their own, so that a test sees whether the hotel's are used.
  const mappings = ["DBL", "SGL"].flatMap((roomType) =>
    ["BAR", "NRF"].map((ratePlan) => ({
      roomType,
      ratePlan,
      channelRoom: `r-${roomType}`,
      channelRate: `p-${ratePlan}`,
    })),
  );
  const { id } = await api.connections.create({
    property,
    channel: "direct",
    mappings,
    active: true,
    ...connection,
  });
  const paths = guestPaths(property);

  /** Somebody at an address of their own. */
  function guest(headers = {}) {
    const number = ++visitors;
    const address = { [ADDRESS_HEADER]: `10.0.${number >> 8}.${number & 255}` };
    const visitor = visitorOf(runtime, new Headers({ ...address, ...headers }));
    const calls = guestRouter.createCaller({ visitor });
    const review = (selection = stay()) =>
      guestPages.details(visitor, property, queryOf(paths.details(selection)));
    /** The form as it would be sent. */
    async function fill(selection = stay(), typed = {}) {
      const { orderKey, draft } = await review(selection);
      const details = { name: `Guest ${number}`, email: `guest${number}@example.test`, ...typed };
      return { property, selection, orderKey, agreement: draft?.agreement ?? "", ...details };
    }
    return {
      visitor,
      calls,
      review,
      fill,
      search: (search = {}) =>
        guestPages.search(
          visitor,
          property,
          queryOf(paths.search({ checkIn: day(10), checkOut: day(12), ...search })),
        ),
      book: async (selection = stay(), typed = {}) => calls.order(await fill(selection, typed)),
      open: (link: string) => calls.booking({ property, link }),
    };
  }
  const reservations = async () => (await api.reservations.list({ property })).items;
  const problems = async () => (await api.problems.list({ property })).items;
  return { ...hotel, connection: id, mappings, guest, reservations, problems };
}
