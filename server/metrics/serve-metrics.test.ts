import { expect, test } from "vitest";
import { testRuntime } from "@/test/hotel";
import { openSyncedHotel } from "@/test/synced-hotel";
import { serveMetrics } from "./serve-metrics";

const base = testRuntime();

test("metrics need their token, and show what a failing channel is waiting for", async () => {
  const { runtime, property, channel, link, set } = await openSyncedHotel(base);
  const scrape = async (token: string, metricsToken = "right") => {
    const request = new Request("http://127.0.0.1", { headers: { authorization: `Bearer ${token}` } });
    return (await serveMetrics({ ...runtime, metricsToken }, request)).text();
  };
  await expect(scrape("null", null)).rejects.toMatchObject({ kind: "not-found" });
  await expect(scrape("wrong")).rejects.toMatchObject({ kind: "signed-out" });
  async function figures() {
    const text = await scrape("right");
    const labels = `{property="${property}",channel="model",connection="${link.id}"}`;
    return ["pending_cells", "update_failures", "sync_lag_seconds"].map((name) =>
      Number.parseFloat(text.split(`roomwire_${name}${labels} `)[1]),
    );
  }

  channel.faults.push("down");
  await set("DBL", 1, 3, { available: 2 });
  await link.sync();
  const [pending, failures, lag] = await figures();
  expect([pending, failures, lag > 0]).toEqual([3, 1, true]);
  await link.after(1000);
  expect(await figures()).toEqual([0, 0, 0]);
});
