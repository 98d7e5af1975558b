import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { DOUBLE, scriptedLink } from "@/server/channels/testing/links";
import { settingsSchema } from "@/server/channels/webbookingpro/account";
import { call } from "@/server/channels/webbookingpro/call";
import { createHotel } from "@/server/channels/webbookingpro/create-hotel";
import { inbound } from "@/server/channels/webbookingpro/inbound";
import { reservations } from "@/server/channels/webbookingpro/reservations";
import { listRoomRates } from "@/server/channels/webbookingpro/room-rates";
import type { Check } from "./check";

// WebBookingPro's API is modelled on myallocator's, whose examples these are. They differ in the ids'
// prefixes (`ota_` and `mya_` for `wbp_` and `pms_`) and in a few names, and the connector reads both.

const GIVEN = {
  credentials: { pmsCid: "c", sharedSecret: "shared", password: "p" },
  settings: settingsSchema.parse({}),
};

/** A link on which each verb is answered with this reply. */
function answering(replies: Record<string, unknown>) {
  return scriptedLink(GIVEN, ({ body }) => ({ text: JSON.stringify(replies[JSON.parse(body ?? "").verb]) }))
    .link;
}

/** Both samples of a booking hold two rooms for two nights, whose last is 9 November. */
function checkBooking(message: string, times = 1) {
  const { revisions, faults } = reservations.read(message, answering({}));
  const found = revisions.map(({ externalId, guest, total, currency, stays }) => [
    `${externalId} ${guest?.name} ${total} ${currency}`,
    ...stays.map((stay) =>
      [
        stay.room,
        stay.rate,
        stay.checkIn,
        stay.checkOut,
        stay.total,
        ...stay.nights.map(({ price }) => price),
      ].join(),
    ),
  ]);
  const stay = "abcdef,13649,2017-11-08,2017-11-10,6700,3250,3450";
  const held = ["123456789 Test Firstname Test Lastname 13400 USD", stay, stay];
  deepStrictEqual([faults, found], [[], Array(times).fill(held)]);
}

export async function checkWebBookingPro(folder: string): Promise<Check[]> {
  const load = (name: string) =>
    parse(readFileSync(join(folder, "samples", "myallocator", `${name}.yaml`), "utf8"));
  const reply = (verb: string, name = "Success") => load(verb).rs[name].value;
  const open = (body: string) => inbound.open({ body: Buffer.from(body), headers: new Headers() }).message;
  async function rates(plans: string) {
    const link = answering({
      GetRoomTypes: reply("GetRoomTypes"),
      GetRatePlans: reply("GetRatePlans", plans),
    });
    return (await listRoomRates(link)).map((one) => `${one.channelRoom} ${one.roomName}, ${one.channelRate}`);
  }
  const failures: [string, string, string][] = [
    ["ARIUpdate", "Failure", "refused"],
    ["CancelBooking", "Failure", "refused"],
    ["CreateProperty", "Failure", "refused"],
    ["GetBookingId", "Failure", "unauthorized"],
    ["GetBookingList", "Failure", "unauthorized"],
    ["HealthCheck", "Failure", "retry"],
    ["SetupProperty", "Failure", "unauthorized"],
    ["SetupProperty", "Failure2", "unauthorized"],
  ];

  const checks: Record<string, () => unknown> = {
    "GetRatePlans, per room": async () =>
      deepStrictEqual(await rates("Success"), [
        "DR_556 6-bed shared dorm, DEF_9910",
        "PR_1952 5-person private, NRF_7001",
      ]),
    "GetRatePlans, for every room": async () => deepStrictEqual((await rates("Success2")).length, 4),
    "GetBookingList and GetBookingId": async () => {
      const link = answering({
        GetBookingList: reply("GetBookingList"),
        GetBookingId: reply("GetBookingId"),
      });
      checkBooking((await reservations.poll?.fetch(link, null, link.now())) ?? "", 3);
    },
    BookingCreate: () => checkBooking(open(JSON.stringify(load("BookingCreate").rq.BookingCreate.value))),
    NotifyBooking: () => {
      const form = String(new URLSearchParams(load("NotifyBooking").rq.NotifyBooking.value));
      deepStrictEqual(JSON.parse(open(form)), { property: "lake_view_hotel", Bookings: [] });
    },
    CreateProperty: async () => {
      const link = answering({ CreateProperty: reply("CreateProperty", "Success with room mapping") });
      const details = { firstName: "A", lastName: "B", email: "a@example.test", country: "PT" };
      const { hotelCode, credentials, mappings } = await createHotel.send(details, [DOUBLE], link);
      // The sample gives rp6624 to two plans, so it is not mapped.
      deepStrictEqual(
        [hotelCode, credentials, mappings.map((one) => Object.values(one).join())],
        [
          "CID_123",
          { password: "secret_password" },
          ["45829,0,11111,rp6623", "290,0,22222,rp6625", "290,853,22222,rp6626"],
        ],
      );
    },
    ...Object.fromEntries(
      failures.map(([verb, name, kind]) => [
        `${verb}, ${name}`,
        async () =>
          deepStrictEqual(
            await call(answering({ [verb]: reply(verb, name) }), "Test", verb).catch((error) => error.kind),
            kind,
          ),
      ]),
    ),
  };
  return Promise.all(
    Object.entries(checks).map(async ([name, run]) => ({
      name: `myallocator/${name}`,
      problem: await Promise.resolve()
        .then(run)
        .then(() => null, String),
    })),
  );
}
