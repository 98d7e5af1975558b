import { describeConnector } from "@/test/connectors/suite";
import { ostrovok } from "./connector";

describeConnector(ostrovok, {
  credentials: { token: "hush-hush-public", privateToken: "hush-hush" },
  settings: {},
  oneRoomEach: true,
  // The exact stay of 7 is both the strictest minimum and the strictest maximum on arrival.
  full: {
    price: "150.50",
    adultPrices: { 1: "135.00", 2: "150.50" },
    closedToArrival: true,
    minStayArrival: 7,
    minStayThrough: 3,
    closedToDeparture: true,
    maxStayArrival: 7,
    maxStayThrough: 10,
  },
  plain: { adultPrices: { 1: "120.00", 2: "120.00" } },
});
