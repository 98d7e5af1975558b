import { describe, expect, test } from "vitest";
import { credentials, onWindsurfer, TAXES } from "@/test/connectors/windsurfer";
import { day } from "@/test/hotel";
import { scriptedLink } from "../testing/links";
import { windsurfer } from "./connector";

const setUp = onWindsurfer();

describe("sending", () => {
  test("a price after tax holds the taxes on top, and is sent again when they change", async () => {
    const { api, property, sandbox, at, create, synced } = await setUp();
    await create();
    await synced();
    await api.catalog.setTaxes({ property, taxes: TAXES });
    await synced();
    const { body } = (await sandbox.requests(at)).at(-1);
    // 80, with 4 for service and 2 for each guest.
    expect(body.match(/AmountAfterTax="[\d.]+"/g)).toEqual([
      'AmountAfterTax="86.00"',
      'AmountAfterTax="88.00"',
    ]);
  });

  test("a block is created, modified and released, and nothing else is sent", async () => {
    const { api, sandbox, at, block, create, synced, status } = await setUp();
    await create();
    expect(await synced()).toEqual([
      {
        code: "WED",
        name: "Example & <Sample>",
        cutOff: day(5),
        released: false,
        reservations: 0,
        contacts: ["Ada Example"],
        nights: [
          { room: "KING", night: day(10), rooms: 3, rate: "G:WED", price: "80.00" },
          { room: "KING", night: day(11), rooms: 3, rate: "G:WED", price: "80.00" },
          { room: "KING", night: day(12), rooms: 1, rate: "G:WED", price: "80.00" },
        ],
      },
    ]);
    await api.blocks.update({ ...block, rooms: [{ roomType: "DBL", from: day(10), to: day(10), rooms: 2 }] });
    expect((await synced())[0].nights).toMatchObject([{ night: day(10), rooms: 2 }]);
    await api.blocks.release({ ...block, takenElsewhere: [] });
    expect(await synced()).toMatchObject([{ released: true }]);

    const actions = (await sandbox.requests(at)).map(({ body }) => /TransactionAction="(\w+)"/.exec(body)[1]);
    expect(actions).toEqual(["create", "modify", "release"]);
    expect(await status()).toMatchObject({ pending: 0, rejected: 0 });
  });

  test("a room with a night at the rate plan's own price is on that plan throughout", async () => {
    const { api, block, create, synced } = await setUp();
    await create();
    const rooms = [
      { roomType: "DBL", from: day(10), to: day(10), rooms: 2, price: "80" },
      { roomType: "DBL", from: day(11), to: day(11), rooms: 2 },
    ];
    await api.blocks.update({ ...block, rooms });
    expect((await synced())[0].nights).toMatchObject(Array(2).fill({ rate: "RACK", price: null }));
  });

  test.each([
    ['RecordID="WED"', { kind: "refused", reason: "No good" }],
    ["", { kind: "applied", warnings: ["No good"] }],
  ])("a success with the warning <%s> is %j", async (record, verdict) => {
    const text = `<OTA_HotelInvBlockNotifRS><Success/><Warnings><Warning Type="3" ${record}>No good</Warning></Warnings></OTA_HotelInvBlockNotifRS>`;
    const { link } = scriptedLink({ credentials, settings: {}, endpoint: "https://crs.example/" }, () => ({
      text,
    }));
    const block = { code: "WED", name: "Wedding", status: "cancelled", rooms: [] };
    expect(await windsurfer.deliveries.sendBlock(block, { exists: true }, link)).toEqual(verdict);
  });

  test("a disconnection waits until the CRS has released the hotel's blocks", async () => {
    const { api, connection, sandbox, at, create, synced, status } = await setUp();
    await create();
    await synced();
    await sandbox.injectFault({ ...at, kind: "server-error" });
    await api.connections.disconnect(connection);
    expect(await synced()).toMatchObject([{ released: false }]);
    expect(await status()).toMatchObject({ state: "active" });

    expect(await synced(600_000)).toMatchObject([{ released: true }]);
    expect(await status()).toMatchObject({ state: "inactive" });
  });

  test("a connection for reservations only is sent no block", async () => {
    const { api, connection, create, synced } = await setUp();
    await api.connections.update({ ...connection, rules: { reservationsOnly: true } });
    await create();
    expect(await synced()).toEqual([]);
  });

  test.each(["lose-reply", "drop", "server-error", "html"] as const)(
    "it gets there after a %s",
    async (kind) => {
      const { api, sandbox, at, block, create, synced, status } = await setUp();
      await sandbox.injectFault({ ...at, kind });
      await create();
      await synced();
      await api.blocks.update({ ...block, name: "Renamed" });
      expect(await synced(1000)).toMatchObject([{ name: "Renamed" }]);
      await api.blocks.cancel(block);
      expect(await synced()).toEqual([]);
      expect(await synced(600_000)).toEqual([]);
      expect(await status()).toMatchObject({ pending: 0, rejected: 0, error: null });
    },
  );

  test("a cancellation that the CRS refuses, for reservations made there, is urgent", async () => {
    const { api, sandbox, at, block, create, synced, problems } = await setUp();
    await create();
    await synced();
    await sandbox.pickUp(at.channel, at.hotelCode, "WED");
    await api.blocks.cancel(block);
    expect(await synced()).toHaveLength(1);
    expect(await problems()).toMatchObject([
      { urgent: true, message: expect.stringContaining("has reservations") },
    ]);
  });
});

describe("receiving", () => {
  const rooms = (lists: string, room = "KING") => `
    <InvBlockDates Start="${day(10)}" End="${day(13)}" AbsoluteCutOff="${day(5)}"/>
    <RoomTypes><RoomType RoomTypeCode="${room}">${lists}
      <RatePlans><RatePlan CurrencyCode="EUR" RatePlanCode="007"><BaseByGuestAmts>
        <BaseByGuestAmt AmountBeforeTax="70" NumberOfGuests="1"/><BaseByGuestAmt AmountBeforeTax="85.50" NumberOfGuests="2"/>
      </BaseByGuestAmts></RatePlan></RatePlans>
    </RoomType></RoomTypes>
    <Contacts><Contact><PersonName><GivenName>Ada</GivenName><Surname>Example</Surname></PersonName></Contact></Contacts>`;
  const list = (status: number, attributes: string) =>
    `<RoomTypeAllocations RoomTypePickUpStatus="${status}"><RoomTypeAllocation ${attributes}/></RoomTypeAllocations>`;

  test("a property system creates, modifies and releases a block, which is not sent back to it", async () => {
    const { api, property, push, read, synced } = await setUp();
    const held = async () => (await read("DBL", 9, 13)).held;
    expect(await push("Book", rooms(list(1, 'NumberOfUnits="3"')))).toMatch(
      /<OTA_HotelInvBlockNotifRS [^>]*EchoToken="e7"[^>]*><Success\/>/,
    );
    expect(await held()).toEqual([0, 3, 3, 3, 0]);
    expect(await api.blocks.get({ property, block: "007" })).toMatchObject({
      name: "Tour",
      status: "definite",
      cutOff: day(5),
      contact: { name: "Ada Example" },
      releasedByHand: true,
      nights: Array(3).fill({ price: "85.50" }),
    });

    const blocked = list(1, `Start="${day(10)}" End="${day(11)}" NumberOfUnits="4"`);
    await push("modify", rooms(blocked + list(4, `Start="${day(11)}" Duration="P1D" NumberOfUnits="1"`)));
    expect(await held()).toEqual([0, 4, 4, 0, 0]);
    expect(await api.blocks.get({ property, block: "007" })).toMatchObject({ releasedByHand: false });
    await push("release");
    expect(await held()).toEqual([0, 0, 1, 0, 0]);
    expect(await synced()).toEqual([]);
  });

  test("an allocation that ends on the block's departure day holds that night too", async () => {
    const { push, read } = await setUp();
    await push("create", rooms(list(1, `Start="${day(10)}" End="${day(13)}" NumberOfUnits="3"`)));
    expect((await read("DBL", 12, 14)).held).toEqual([3, 3, 0]);
  });

  test.each([
    // 85.50 and its VAT.
    ['AmountBeforeTax="85.50"', "94.05"],
    // Less 4 of city tax for two, and then 5 for service.
    ['AmountAfterTax="109"', "100.00"],
    ['AmountBeforeTax="90.91" AmountAfterTax="109"', "100.00"],
  ])("%s becomes the price %s, which holds the included taxes alone", async (amount, price) => {
    const { api, property, push } = await setUp();
    await api.catalog.setTaxes({ property, taxes: TAXES });
    await push("create", rooms(list(1, 'NumberOfUnits="3"')).replace('AmountBeforeTax="85.50"', amount));
    expect((await api.blocks.get({ property, block: "007" })).nights).toMatchObject(Array(3).fill({ price }));
  });

  test("a price in the connection's currency is stored in the hotel's", async () => {
    const { api, property, connection, push } = await setUp();
    await api.connections.update({ ...connection, exchange: { currency: "USD", rate: 1.25 } });
    await push("create", rooms(list(1, 'NumberOfUnits="3"')).replace("EUR", "USD"));
    expect((await api.blocks.get({ property, block: "007" })).nights[0].price).toBe("68.40");
  });

  test("it cancels one", async () => {
    const { push, read } = await setUp();
    await push("create", rooms(list(1, 'NumberOfUnits="3"')));
    expect(await push("cancel")).toContain("<Success/>");
    expect((await read("DBL", 10, 10)).held).toEqual([0]);
  });

  test("bad input is answered with its cause, and holds nothing", async () => {
    const { push, read } = await setUp();
    const three = list(1, 'NumberOfUnits="3"');
    const answers = [
      [await push("create", rooms(three), { password: "wrong" }), /password is wrong/],
      [await push("create", rooms(three), { code: "OTHER" }), /Code="392"/],
      [await push("create", rooms(three, "QUEEN")), /QUEEN.*not mapped/],
      [await push("create", rooms(list(1, 'NumberOfUnits="many"'))), /not a whole number/],
      [
        await push("create", rooms(list(1, `Start="${day(12)}" End="${day(10)}" NumberOfUnits="1"`))),
        /before it starts/,
      ],
      [await push("create", rooms(list(1, 'End="2999-01-01" NumberOfUnits="1"'))), /more than 366 nights/],
      [await push("create", "<RoomTypes>"), /XML/],
      [await push("hold", rooms(three)), /TransactionAction must be/],
      [await push("cancel"), /no block/],
    ] as const;
    for (const [answer, cause] of answers) expect(answer).toMatch(cause);
    expect((await read("DBL", 10, 10)).held).toEqual([0]);
  });
});
