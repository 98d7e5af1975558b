import { expect, test } from "@playwright/test";
import { readDemo } from "./demo";
import { createProperty } from "./fixtures";

async function call(method: string, path: string, body?: string, key = readDemo().apiKey) {
  const headers = { authorization: `Bearer ${key}` };
  const response = await fetch(`${readDemo().url}/api/v1${path}`, { method, headers, body });
  return { status: response.status, body: await response.json() };
}

test("a long answer is compressed, and a short one is not", async () => {
  const encodingOf = async (path: string) => {
    const headers = { authorization: `Bearer ${readDemo().apiKey}`, "accept-encoding": "gzip" };
    return (await fetch(`${readDemo().url}/api/v1${path}`, { headers })).headers.get("content-encoding");
  };
  const { code, rest } = await createProperty();
  expect(await encodingOf(`/properties/${code}/room-types`)).toBeNull();
  for (const name of "ABCDEFGHIJKL")
    await rest("POST", "/room-types", { code: name, name, units: 1, maxAdults: 2 });
  expect(await encodingOf(`/properties/${code}/room-types`)).toBe("gzip");
});

test("a program sets up a hotel in yen, edits its calendar and undoes the edit", async () => {
  const { rest, night, code } = await createProperty({ timezone: "Asia/Tokyo", currency: "JPY" });
  await rest("POST", "/room-types", { code: "和室", name: "Tatami", units: 3, maxAdults: 2, maxChildren: 1 });
  await rest("POST", "/rate-plans", { code: "BAR", name: "Flexible", roomTypes: ["和室"] });
  await rest("POST", "/rate-plans", {
    code: "NRF",
    name: "Saver",
    roomTypes: ["和室"],
    parent: { ratePlan: "BAR", percent: -10 },
  });
  expect(await rest("PATCH", "/room-types/和室", { units: 4 })).toMatchObject({ units: 4, maxOccupancy: 3 });

  const edits = [
    { roomType: "和室", from: night(2), to: night(2), set: { available: 1 } },
    { roomType: "和室", ratePlan: "BAR", from: night(1), to: night(2), set: { price: "9805" } },
  ];
  const calendar = () => rest("GET", `/calendar?from=${night(1)}&to=${night(2)}`);
  const empty = await calendar();
  expect(await rest("POST", "/changes?dryRun=true", { edits })).toEqual({ id: null, cells: 3, warnings: [] });
  expect(await calendar()).toEqual(empty);

  const change = await rest<{ id: string }>("POST", "/changes", { edits, dryRun: "false" });
  expect(await calendar()).toMatchObject({
    rooms: [
      {
        roomType: "和室",
        inventory: [4, 1],
        available: [4, 1],
        sold: [0, 0],
        held: [0, 0],
        closed: [false, false],
      },
    ],
    rates: [
      { ratePlan: "BAR", price: ["9805", "9805"] },
      { ratePlan: "NRF", price: ["8825", "8825"] },
    ],
  });
  const undo = () => call("POST", `/properties/${code}/changes/${change.id}/undo`);
  expect(await undo()).toMatchObject({ status: 200, body: { cells: 3 } });
  expect(await calendar()).toEqual(empty);
  expect(await undo()).toMatchObject({
    status: 409,
    body: { message: expect.stringContaining("has changed since") },
  });
});

test("a bad request gets a 4xx that names its cause", async () => {
  const { code, night } = await createProperty();
  const here = `/properties/${code}`;
  const connection = (more) =>
    JSON.stringify({
      channel: "booking-com",
      hotelCode: "1",
      credentials: { clientId: "a", clientSecret: "b" },
      ...more,
    });
  const cases = [
    [await call("GET", "/properties", undefined, "rw_wrong"), 401, /valid API key/],
    [await call("GET", "/properties/nowhere/reservations"), 404, /no property "nowhere"/],
    [await call("GET", "/properties/50%/calendar"), 400, /no valid escape/],
    [await call("GET", "/nothing"), 404, /Not found/],
    [await call("GET", `${here}/calendar?from=${night(2)}&to=${night(1)}`), 400, /reversed/],
    [
      await call("GET", `${here}/calendar?from=tomorrow&to=${night(1)}`),
      400,
      /from: "tomorrow" is not a date/,
    ],
    [await call("POST", `${here}/changes`, '{"edits": ['), 400, /not valid JSON/],
    [
      await call("POST", `${here}/room-types`, '{"code":"A","name":"A","units":null,"maxAdults":2}'),
      400,
      /units: /,
    ],
    [
      await call("POST", `${here}/room-types`, '{"code":"A","name":"A\\u0000","units":1,"maxAdults":2}'),
      400,
      /name: Control/,
    ],
    [await call("POST", `${here}/connections`, connection({ channel: "fax" })), 400, /no channel "fax"/],
    [
      await call("POST", `${here}/connections`, connection({ credentials: { clientId: "a" } })),
      400,
      /credentials\.clientSecret/,
    ],
    [
      await call("POST", `${here}/connections`, connection({ endpoint: "ftp://127.0.0.1" })),
      400,
      /endpoint: /,
    ],
  ] as const;
  for (const [answer, status, cause] of cases)
    expect(answer).toMatchObject({ status, body: { message: expect.stringMatching(cause) } });
  expect((await call("GET", `${here}/room-types`)).body.items).toEqual([]);
  expect((await call("GET", `${here}/connections`)).body.items).toEqual([]);
});

test("the demo hotel has its history and reservations from both channels, and the channels are up to date", async () => {
  const reservations = [];
  for (let cursor = ""; cursor !== null; ) {
    const { body } = await call(
      "GET",
      `/properties/harbour/reservations?limit=200${cursor && `&cursor=${cursor}`}`,
    );
    reservations.push(...body.items);
    cursor = body.nextCursor;
  }
  expect(new Set(reservations.map(({ id }) => id)).size).toBe(reservations.length);
  expect(reservations.length).toBeGreaterThan(5000);
  expect(reservations.map(({ connection }) => connection?.channel)).toEqual(
    expect.arrayContaining(["booking-com", "siteconnect"]),
  );

  const connections = async () => (await call("GET", "/properties/harbour/connections")).body.items;
  await expect.poll(connections).toMatchObject(Array(3).fill({ state: "active", pending: 0, rejected: 0 }));
  expect(JSON.stringify(await connections())).not.toContain("sandbox-secret");
});
