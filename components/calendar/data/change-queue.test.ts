import { expect, test, vi } from "vitest";
import type { RowChange } from "@/domain/edits/draft";
import { ChangeQueue, type Proposal, type QueuePorts } from "./change-queue";

const NIGHT = "2027-03-10";
const WARNING = { kind: "unusual-price", message: "12 is far from 120." };
const CONFLICT = new Error("It is now 130.");

const rows = (before: number, after: number): RowChange[] => [
  { roomTypeId: 1, roomRateId: 11, cells: { [NIGHT]: { price: [before, after] } } },
];
const proposal = (before: number, after: number): Proposal => ({
  edits: [{ roomType: "DBL", from: NIGHT, to: NIGHT, set: { price: `${after}` }, seen: { price: before } }],
  sparing: false,
  rows: rows(before, after),
  warnings: [],
});

function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

function setUp() {
  let changes = 0;
  const ports = {
    apply: vi.fn<QueuePorts["apply"]>(async () => ({ id: `change-${++changes}`, warnings: [] })),
    undo: vi.fn<QueuePorts["undo"]>(async (id) => ({ id: `undo-of-${id}` })),
    ask: vi.fn<QueuePorts["ask"]>(async () => true),
    catchUp: vi.fn<QueuePorts["catchUp"]>(async () => {}),
    isConflict: (error: unknown): error is Error => error === CONFLICT,
    onReversed() {},
  };
  return { ...ports, queue: new ChangeQueue(ports) };
}

test("a change shows at once, and until the data beneath has caught up", async () => {
  const { queue, catchUp } = setUp();
  const data = gate();
  catchUp.mockReturnValue(data.opened);
  const saved = queue.submit(proposal(1, 2));
  expect(queue.getState()).toMatchObject({ overlays: [rows(1, 2)], unsaved: 1 });
  await saved;
  expect(queue.getState()).toMatchObject({ overlays: [rows(1, 2)], unsaved: 0 });
  data.open();
  await expect.poll(() => queue.getState().overlays).toEqual([]);
});

test("a change waits for the answer to the one before", async () => {
  const { queue, apply } = setUp();
  const answer = gate();
  apply.mockImplementationOnce(() => answer.opened.then(() => ({ id: "slow", warnings: [] })));
  const saved = [queue.submit(proposal(1, 2)), queue.submit(proposal(2, 3))];
  await expect.poll(() => apply).toHaveBeenCalledOnce();
  answer.open();
  await Promise.all(saved);
  expect(apply.mock.calls.map(([{ edits }]) => edits[0]?.set?.price)).toEqual(["2", "3"]);
});

test("an older change whose data is slow never covers a newer one", async () => {
  const { queue, catchUp } = setUp();
  catchUp.mockReturnValueOnce(gate().opened);
  await Promise.all([queue.submit(proposal(1, 2)), queue.submit(proposal(2, 3))]);
  await expect.poll(() => queue.getState().overlays).toEqual([]);
});

test("a refused change leaves the screen and the undo stack, and the next still goes", async () => {
  const { queue, apply } = setUp();
  apply.mockRejectedValueOnce(new Error("Below the floor."));
  await expect(queue.submit(proposal(1, 2))).rejects.toThrow("Below the floor.");
  expect(queue.getState()).toEqual({ overlays: [], undo: [], redo: [], unsaved: 0 });
  await queue.submit(proposal(1, 3));
  expect(queue.getState().undo).toMatchObject([{ id: "change-1" }]);
});

test("warnings are asked about once, whichever side finds them", async () => {
  const { queue, apply, ask } = setUp();
  ask.mockResolvedValueOnce(false);
  await queue.submit({ ...proposal(120, 12), warnings: [WARNING] });
  expect(apply).not.toHaveBeenCalled();

  apply.mockResolvedValueOnce({ id: null, warnings: [WARNING] });
  await queue.submit(proposal(120, 12));
  expect(apply.mock.calls.map(([change]) => change.stopOnWarnings)).toEqual([true, false]);
  expect(ask).toHaveBeenCalledTimes(2);
});

test("a conflict overwrites only when the person agrees", async () => {
  const { queue, apply, ask } = setUp();
  apply.mockRejectedValueOnce(CONFLICT).mockRejectedValueOnce(CONFLICT);
  ask.mockResolvedValueOnce(false);
  await queue.submit(proposal(1, 2));
  await queue.submit(proposal(1, 2));
  expect(ask).toHaveBeenCalledWith({ kind: "conflict", error: CONFLICT });
  expect(apply.mock.calls.map(([{ edits }]) => edits[0]?.seen)).toEqual([
    { price: 1 },
    { price: 1 },
    undefined,
  ]);
});

test("undo and redo can be asked for before the server has answered", async () => {
  const { queue, undo } = setUp();
  const all = [queue.submit(proposal(1, 2)), queue.reverse("undo"), queue.reverse("redo")];
  expect(queue.getState().overlays).toEqual([rows(1, 2), rows(2, 1), rows(1, 2)]);
  await Promise.all(all);
  expect(undo.mock.calls).toEqual([["change-1"], ["undo-of-change-1"]]);
});

test("a new change ends what could be redone, even while the undo is still under way", async () => {
  const { queue } = setUp();
  queue.record("bulk");
  await Promise.all([queue.reverse("undo"), queue.submit(proposal(1, 2))]);
  expect(queue.getState()).toMatchObject({ undo: [{ id: "change-1" }], redo: [] });
});

test("an undo that fails can be tried again, unless others have overwritten its cells", async () => {
  const { queue, undo } = setUp();
  queue.record("bulk");
  undo.mockRejectedValueOnce(new Error("Offline.")).mockRejectedValueOnce(CONFLICT);
  await expect(queue.reverse("undo")).rejects.toThrow("Offline.");
  expect(queue.getState()).toMatchObject({ undo: [{ id: "bulk" }], redo: [] });
  await expect(queue.reverse("undo")).rejects.toBe(CONFLICT);
  expect(queue.getState()).toMatchObject({ undo: [], redo: [] });
});
