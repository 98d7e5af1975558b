import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { testRuntime } from "@/test/hotel";
import { webbookingpro } from "./connector";

const runtime = testRuntime();
const partner = { pmsCid: "roomwire", sharedSecret: "hush-hush" };
const CITY = { name: "City tax", amount: "2.50", basis: "adult-night", included: false };
const SERVICE = { name: "Service", percent: 7.5, included: false };
const BEACH = { name: "Beach", amount: "6", basis: "guest", minAge: 14, included: false };

test("taxes on top go with a new hotel, and a loss says what to do about each, then and after a change", async () => {
  const fixture = { credentials: { ...partner, password: "quiet" }, settings: {} };
  const { api, property, control } = await openOnSandbox(runtime, webbookingpro, fixture, 5);
  await api.catalog.setTaxes({ property, taxes: [CITY, SERVICE, BEACH] });
  const [{ endpoint }] = await control.listHotels();
  const channel = "webbookingpro";
  const account = { channel, name: "New", hotelCode: "new", endpoint, credentials: partner };
  const connection = { property, id: (await api.connections.create({ property, ...account })).id };
  const details = { firstName: "A", lastName: "B", email: "a@example.test", country: "PT" };
  const { hotelCode } = await api.connections.createHotel({ ...connection, details });

  expect(JSON.parse((await control.documents(channel, hotelCode)).taxes)).toMatchObject([
    { name: "City tax", amount: 2.5, applies_per: "adult", is_per_night: true, is_inclusive: false },
    { name: "Service", amount: 7.5, is_percent: true, calculation_basis: "rate", is_inclusive: false },
  ]);
  const losses = async () =>
    (await api.connections.get(connection)).losses.filter(({ code }) => code.startsWith("tax"));
  const kinds = async () =>
    (await losses()).map(({ textMessage: { code, params } }) => `${params.name}: ${code}`);
  expect(await kinds()).toEqual([
    "City tax: webbookingproLosses.taxSentOnce",
    "Service: webbookingproLosses.taxSentOnce",
    "Beach: loss.untoldTax",
  ]);

  await api.catalog.setTaxes({ property, taxes: [{ ...CITY, amount: "3" }] });
  expect(await kinds()).toEqual([
    "City tax: webbookingproLosses.taxChanged",
    "Service: webbookingproLosses.taxGone",
  ]);
  await api.connections.decideLoss({ ...connection, code: (await losses())[0].code, decision: "accept" });
  await api.catalog.setTaxes({ property, taxes: [{ ...CITY, amount: "4" }] });
  expect((await losses())[0]).toMatchObject({ undersells: true, decision: null });
});
