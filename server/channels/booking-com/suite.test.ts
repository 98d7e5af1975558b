import { describeConnector, FULL_RESTRICTIONS } from "@/test/connectors/suite";
import { bookingCom } from "./connector";

const credentials = { clientId: "id", clientSecret: "hush-hush" };

// Booking.com counts the arrival day in a maximum advance, and its longest stands for none.
const full = { ...FULL_RESTRICTIONS, price: "150.50", maxAdvanceDays: 201 };
const plain = { maxAdvanceDays: 360 };

for (const settings of [{}, { rateMessage: "ota" }]) {
  describeConnector(bookingCom, {
    credentials,
    settings,
    full: { ...full, adultPrices: { 1: "135.00" } },
    plain: { ...plain, adultPrices: { 1: "120.00" } },
  });
}

describeConnector(bookingCom, {
  credentials,
  settings: { pricing: "occupancy" },
  sandbox: { pricing: "occupancy" },
  full: { ...full, adultPrices: { 1: "135.00", 2: "150.50" } },
  plain: { ...plain, adultPrices: { 1: "120.00", 2: "120.00" } },
});

describeConnector(bookingCom, { credentials, settings: { pricing: "derived" }, full, plain });
