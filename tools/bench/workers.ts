import postgres from "postgres";
import { type Roomwire, runRoomwire } from "@/e2e/run-roomwire";
import { demoSettings } from "./demo-database";
import type { Figure } from "./figures";
import { createFleet } from "./traffic";
import { withListener } from "./with-listener";

const PROPERTIES = 100;
/** Long enough for every hotel to edit, so that every connection is taken. */
const SECONDS = 10;

/** Starts and stops workers while the hotels work, and counts the connections that each then serves. */
export const run = () =>
  withListener(async (listener) => {
    const fleet = createFleet(listener);
    await fleet.growTo(PROPERTIES);
    const sql = postgres(demoSettings().DATABASE_URL);
    const further: Roomwire[] = [];

    function join(): Promise<void> {
      const worker = runRoomwire("worker", {
        ...demoSettings(),
        ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS: "loopback",
      });
      further.push(worker);
      return worker.ready();
    }

    async function step(name: string, change: () => unknown): Promise<Figure[]> {
      const [{ edits }] = await Promise.all([fleet.work(SECONDS), change()]);
      await fleet.work(SECONDS);
      const rows = await sql<{ share: number }[]>`
        select (100 * count(*) / sum(count(*)) over ())::float as share
        from sync_states where worker is not null group by worker`;
      const shares = rows.map(({ share }) => share);
      return [
        { name: `${name}: an edit meanwhile`, samples: edits, target: "p95 1000" },
        { name: `${name}: the smallest of ${shares.length} shares, in %`, samples: [Math.min(...shares)] },
        { name: `${name}: the largest of ${shares.length} shares, in %`, samples: [Math.max(...shares)] },
      ];
    }

    try {
      return [
        ...(await step("A second worker joins", join)),
        ...(await step("Two more join", () => Promise.all([join(), join()]))),
        ...(await step("One of the four stops", () => further.pop()?.pressCtrlC())),
        ...(await step("One of the three is killed", () => further.pop()?.signalGroup("SIGKILL"))),
      ];
    } finally {
      await Promise.all([sql.end(), ...further.map((worker) => worker.pressCtrlC())]);
    }
  });
