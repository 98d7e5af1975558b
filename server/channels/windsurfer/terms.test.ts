import { expect, test } from "vitest";
import { onWindsurfer, TAXES } from "@/test/connectors/windsurfer";
import { day } from "@/test/hotel";

const setUp = onWindsurfer();
const line = { roomType: "DBL", from: day(10), to: day(10), rooms: 3, price: "80" };
const extraGuests = { adults: 1, perAdult: "20", perChild: "10" };

test("extra guests, free rooms, billing and every contact are sent", async () => {
  const { api, property, block, create, synced, sandbox, at } = await setUp();
  await api.catalog.setTaxes({ property, taxes: TAXES });
  await create();
  await api.blocks.update({
    ...block,
    otherContacts: [{ name: "Sandy Sample" }],
    arrangements: { groupPays: "room-and-tax", groupPaysFoodAndDrink: false, bookingMethod: "2" },
    rooms: [
      { ...line, extraGuests, complimentary: { rooms: 1, perRoomsSold: 20 } },
      { ...line, from: day(11), to: day(11) },
    ],
  });
  // 5% for service comes on top of each, and 2 of city tax for an adult.
  const night = {
    room: "KING",
    rooms: 3,
    rate: "G:WED",
    price: "86.00",
    extraAdult: "23.00",
    extraChild: "10.50",
  };
  const [sent] = await synced();
  expect(sent.contacts).toEqual(["Ada Example", "Sandy Sample"]);
  expect(sent.method).toEqual({
    BillingType: "SignRoomAndTax",
    SignFoodAndBev: "false",
    ReservationMethodCode: "2",
  });
  expect(sent.nights).toEqual([
    { ...night, night: day(10), compRooms: 1, compFactor: 20 },
    { ...night, night: day(11) },
  ]);
  expect((await sandbox.requests(at)).at(-1).body).toContain('AmountAfterTax="109.00" NumberOfGuests="2"');
});

test.each([
  [{ ...line, price: null, extraGuests }, "Give the nightly price"],
  [{ ...line, extraGuests: { adults: 1, perAdult: "-5" } }, "below zero"],
  [{ ...line, complimentary: { rooms: 4 } }, "holds only 3"],
])("the line %j is refused", async (wrong, cause) => {
  const { api, property } = await setUp();
  await expect(api.blocks.create({ property, code: "A", name: "A", rooms: [wrong] })).rejects.toThrow(cause);
});

const stated = (guests: string, kind = "AmountBeforeTax") => `
  <RoomTypes><RoomType RoomTypeCode="KING"><RoomTypeAllocations>
    <RoomTypeAllocation Start="${day(10)}" End="${day(10)}" NumberOfUnits="4" CompRoomQuantity="1" CompRoomFactor="3"/>
  </RoomTypeAllocations><RatePlans><RatePlan Start="${day(10)}" End="${day(10)}" CurrencyCode="EUR">
    <BaseByGuestAmts><BaseByGuestAmt ${kind}="170.00" NumberOfGuests="1"/></BaseByGuestAmts>
    <AdditionalGuestAmounts>${guests}</AdditionalGuestAmounts>
  </RatePlan></RatePlans></RoomType></RoomTypes>
  <MethodInfo BillingType="SignAllCharges" SignFoodAndBev="1"/>
  <Contacts>${["One", "Two"].map((name) => `<Contact><PersonName><Surname>${name}</Surname></PersonName></Contact>`).join("")}</Contacts>`;
const ADULT = '<AdditionalGuestAmount AgeQualifyingCode="10" Amount="20.00"/>';

test("a received block keeps them, and a guest who is picked up here pays them", async () => {
  const { api, property, push } = await setUp();
  await push("create", stated(`${ADULT}<AdditionalGuestAmount AgeQualifyingCode="8" Percent="10"/>`));
  expect(await api.blocks.get({ property, block: "007" })).toMatchObject({
    contact: { name: "One" },
    otherContacts: [{ name: "Two" }],
    arrangements: { groupPays: "everything", groupPaysFoodAndDrink: true },
    nights: [
      {
        price: "170.00",
        extraGuests: { adults: 1, perAdult: "20.00", perChild: "17.00" },
        complimentary: { rooms: 1, perRoomsSold: 3 },
      },
    ],
  });
  const totalFor = async (party: object) => {
    const stays = [{ roomType: "DBL", ratePlan: "BAR", checkIn: day(10), checkOut: day(11), ...party }];
    return (await api.reservations.create({ property, guestName: "Ada", stays, block: "007" })).total;
  };
  expect(await totalFor({ adults: 1 })).toBe("170.00");
  expect(await totalFor({ adults: 2 })).toBe("190.00");
  expect(await totalFor({ adults: 1, childAges: [6] })).toBe("187.00");
});

test("an extra adult after tax loses the taxes on top, as the price does", async () => {
  const { api, property, push } = await setUp();
  await api.catalog.setTaxes({ property, taxes: TAXES });
  await push("create", stated('<AdditionalGuestAmount Amount="23"/>', "AmountAfterTax"));
  // (170 - 2) / 1.05 and (23 - 2) / 1.05.
  expect((await api.blocks.get({ property, block: "007" })).nights).toMatchObject([
    { price: "160.00", extraGuests: { perAdult: "20.00", perChild: "0.00" } },
  ]);
});

test("a charge that cannot be read refuses the block, rather than making the guest free", async () => {
  const { push } = await setUp();
  expect(await push("create", stated(ADULT.replace("20.00", "twenty")))).toContain(
    "not an amount for an extra guest",
  );
});

test("erasing a guest who is one of a block's contacts leaves the others", async () => {
  const { api, property, block, create } = await setUp();
  await create();
  await api.blocks.update({ ...block, otherContacts: [{ name: "Sandy Sample" }, { name: "Kim Case" }] });
  const stays = [{ roomType: "DBL", ratePlan: "BAR", checkIn: day(10), checkOut: day(11), adults: 1 }];
  const { id } = await api.reservations.create({ property, guestName: "Sandy Sample", stays, block: "WED" });
  await api.reservations.cancel({ property, id });
  await api.reservations.erase({ property, id });
  expect(await api.blocks.get(block)).toMatchObject({
    contact: { name: "Ada Example" },
    otherContacts: [{ name: "Kim Case" }],
  });
});
