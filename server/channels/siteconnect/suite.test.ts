import { describeConnector } from "@/test/connectors/suite";
import { siteconnect } from "./connector";

describeConnector(siteconnect, {
  credentials: { username: "me", password: "hush-hush" },
  settings: {},
  full: {
    price: "150.50",
    closedToArrival: true,
    closedToDeparture: true,
    minStayArrival: 7,
    maxStayArrival: 7,
  },
  plain: { minStayArrival: 1 },
});
