import { expect, test } from "vitest";
import { connectors } from "@/server/channels/registry";
import { listChannels } from "./list-channels";

test("a channel's summary and forms come in English, with the data beside each", () => {
  const hooroo = listChannels({ connectors }).find(({ id }) => id === "hooroo");
  expect(hooroo.summary).toMatch(/^Sends availability, prices and restrictions to Qantas Hotels/);
  expect(hooroo.summaryMessage).toEqual({ code: "hooroo.summary" });
  expect(hooroo.settings.find(({ name }) => name === "ratesPath")).toMatchObject({
    label: "Path for prices",
    labelMessage: { code: "hooroo.ratesPath" },
    help: "Change it only if Hooroo gives you another than rate_plans/{hotel}.xml, where {hotel} is the hotel code.",
    helpMessage: { code: "hooroo.pathHelp" },
  });
});
