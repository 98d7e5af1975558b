import type { ForwardedBooking } from "../contract/deliveries";
import { FLEXIBLE, ROOM } from "./links";

/** A booking from another channel, with everything that one can hold. */
export const FORWARDED: ForwardedBooking = {
  id: "7d0c1f0e-5b7a-4c55-9d43-2f6a8e1b9c30",
  status: "confirmed",
  source: "Example Travel",
  own: false,
  predates: false,
  updatedAt: "2031-02-09T12:00:00.000Z",
  details: {
    externalId: "EX-1",
    kind: "modified",
    sequence: 2,
    references: ["PNR77"],
    bookedAt: "2031-02-01T08:00:00.000Z",
    guest: {
      name: "Ada Example",
      email: "ada@example.com",
      phone: "+351 000 000",
      address: "1 Quay Street, Porto",
      country: "PT",
      company: "Example & Co",
    },
    stays: [
      {
        ...{ room: ROOM, rate: FLEXIBLE, checkIn: "2031-03-01", checkOut: "2031-03-04" },
        ...{ adults: 1, children: 2, childAges: [6], guestName: "Sandy Sample", total: 34000 },
        nights: [
          { night: "2031-03-01", price: 10000 },
          { night: "2031-03-02", price: 10000 },
          { night: "2031-03-03", price: 14000 },
        ],
      },
    ],
    currency: "EUR",
    total: 34000,
    commission: 5100,
    taxes: [{ name: "City tax", amount: 600, included: false }],
    extras: [{ name: "Parking", amount: 1500, included: false }],
    collectedBy: "hotel",
    card: { brand: "Visa", lastFour: "1111" },
    requests: ["A cot, please"],
  },
};

/** The same booking with what few have: a block, terms, a discount, a deposit, an agent and a flight. */
export const FORWARDED_IN_DETAIL: ForwardedBooking = {
  ...FORWARDED,
  block: "WED",
  groupPays: "room",
  terms: [
    {
      cancellation: { freeUntilDays: 2, penaltyNights: 1 },
      deposit: { nights: 1 },
      cancellationTerms: "No refunds",
      statedBy: "hotel",
    },
  ],
  details: {
    ...FORWARDED.details,
    stays: FORWARDED.details.stays.map((stay) => ({
      ...stay,
      meals: "half-board",
      discountTerms: {
        tiers: [{ nights: 3, percent: 20 }],
        fullPrices: stay.nights.map(({ night, price }) => ({ night, price: price * 1.25 })),
      },
    })),
    extras: [
      {
        name: "Parking",
        amount: 1500,
        included: false,
        quantity: 2,
        stay: 0,
        dates: { from: "2031-03-02", to: "2031-03-03" },
      },
    ],
    prepaid: 10000,
    arrivalTime: "21:30",
    promotionCode: "SUN",
    affiliate: "Outback Trips",
    travelAgent: { name: "Go & Co", id: "0231" },
    memberships: [{ programme: "Qantas", number: "QF7654321", expiresOn: "2032-06-30" }],
    profiles: {
      people: [
        {
          ...{ name: "Ada Example", title: "Dr.", givenName: "Ada", middleName: "Mary", surname: "Example" },
          ...{ gender: "female", birthDate: "1980-05-17", vip: true },
          address: {
            lines: ["1 Quay Street", "Floor 2"],
            postalCode: "4000-001",
            city: "Porto",
            region: "Norte",
            country: "PT",
          },
        },
        { name: "Sandy Sample", title: "Miss", stay: 0 },
        { name: "Kim van Case", givenName: "Kim", surname: "van Case", birthDate: "2025-01-02", stay: 0 },
        { name: "Bo Example", relation: "Spouse" },
      ],
      company: {
        ...{ name: "Example & Co", number: "C-77", phone: "+351 111", email: "desk@example.com" },
        address: { lines: ["9 Dock Road"], countryName: "Portugal" },
        contactPerson: { name: "Lee Clerk", phone: "+351 222", email: "lee@example.com" },
      },
      agent: { name: "Go & Co", number: "0231", phone: "+61 333" },
      travelPurpose: "business",
    },
    journeys: [
      { direction: "departure", mode: "Ferry" },
      { direction: "arrival", mode: "air", number: "QF123", at: "2031-03-01T19:05" },
    ],
  },
};
