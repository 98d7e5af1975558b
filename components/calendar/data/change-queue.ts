import { mapValues } from "es-toolkit";
import type { RowChange } from "@/domain/edits/draft";
import type { Edit } from "@/domain/edits/edit";
import type { Message } from "@/domain/message";

type Warning = Message & { kind: string };

/** A gesture's edits, with what the browser expects them to do. */
export interface Proposal {
  edits: Edit[];
  sparing: boolean;
  rows: RowChange[];
  warnings: Warning[];
}

export type Question = { kind: "warnings"; warnings: Warning[] } | { kind: "conflict"; error: Error };

/** The server and the person, as the queue needs them. */
export interface QueuePorts {
  apply(
    change: Pick<Proposal, "edits" | "sparing"> & { stopOnWarnings: boolean },
  ): Promise<{ id: string | null; warnings: Warning[] }>;
  undo(id: string): Promise<{ id: string | null }>;
  isConflict(error: unknown): error is Error;
  ask(question: Question): Promise<boolean>;
  /** Resolves once the data under the overlay holds this change. Null stands for cells unknown. */
  catchUp(rows: RowChange[] | null): Promise<void>;
  onReversed(direction: Direction, rows: RowChange[] | null): void;
}

export type Direction = "undo" | "redo";

interface Step {
  /** Null until the server has answered, and for good if it changed nothing. */
  id: string | null;
  rows: RowChange[] | null;
}

interface QueueState {
  /** Shown on top of the server's data, oldest first. */
  overlays: RowChange[][];
  undo: Step[];
  redo: Step[];
  /** How many changes the server has yet to answer. */
  unsaved: number;
}

/** Shows changes at once, sends them one at a time in the order made, and keeps them for undo. */
export class ChangeQueue {
  private state: QueueState = { overlays: [], undo: [], redo: [], unsaved: 0 };
  private readonly listeners = new Set<() => void>();
  private last: Promise<void> = Promise.resolve();

  constructor(private readonly ports: QueuePorts) {}

  readonly getState = () => this.state;

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** Rejects, once the change has been taken off the screen again, if the server refuses it. */
  submit(proposal: Proposal): Promise<void> {
    const step: Step = { id: null, rows: proposal.rows };
    this.update({ undo: [...this.state.undo, step] });
    return this.enqueue(step, async () => {
      const id = await this.send(proposal);
      // Whatever was undone after this gesture can still be redone.
      if (id) this.update({ redo: this.state.redo.filter((other) => other.id === null) });
      return id;
    });
  }

  /** Puts a change made elsewhere on the page, such as a bulk edit, on the undo stack. */
  readonly record = (id: string) => {
    this.update({ undo: [...this.state.undo, { id, rows: null }], redo: [] });
  };

  /** The server's undo is itself a change, so redo is the undoing of that. */
  async reverse(direction: Direction): Promise<void> {
    const step = this.state[direction].at(-1);
    if (!step) return;
    const opposite = direction === "undo" ? "redo" : "undo";
    const reversal: Step = { id: null, rows: step.rows && invert(step.rows) };
    this.update({
      [direction]: this.state[direction].slice(0, -1),
      [opposite]: [...this.state[opposite], reversal],
    });
    await this.enqueue(reversal, async () => {
      if (!step.id) return null;
      try {
        const { id } = await this.ports.undo(step.id);
        this.ports.onReversed(direction, reversal.rows);
        return id;
      } catch (error) {
        // A change that others have overwritten would block the older ones for ever.
        if (!this.ports.isConflict(error)) this.update({ [direction]: [...this.state[direction], step] });
        throw error;
      }
    });
  }

  private async send({ edits, sparing, warnings }: Proposal): Promise<string | null> {
    let confirmed = false;
    for (;;) {
      if (warnings.length > 0 && !confirmed) {
        confirmed = await this.ports.ask({ kind: "warnings", warnings });
        if (!confirmed) return null;
      }
      try {
        const result = await this.ports.apply({ edits, sparing, stopOnWarnings: !confirmed });
        if (result.id || confirmed || result.warnings.length === 0) return result.id;
        warnings = result.warnings;
      } catch (error) {
        if (!this.ports.isConflict(error) || !edits.some((edit) => edit.seen)) throw error;
        if (!(await this.ports.ask({ kind: "conflict", error }))) return null;
        edits = edits.map(({ seen: _, ...edit }) => edit);
      }
    }
  }

  private enqueue(step: Step, save: () => Promise<string | null>): Promise<void> {
    const overlay = [...(step.rows ?? [])];
    this.update({ overlays: [...this.state.overlays, overlay], unsaved: this.state.unsaved + 1 });
    const saved = this.last.then(async () => {
      step.id = await save();
    });
    const settled = saved.finally(() => {
      const { overlays, undo, redo, unsaved } = this.state;
      const without = <T>(list: T[], gone: T) => (step.id ? list : list.filter((other) => other !== gone));
      this.update({
        overlays: without(overlays, overlay),
        undo: without(undo, step),
        redo: without(redo, step),
        unsaved: unsaved - 1,
      });
      if (step.id) void this.ports.catchUp(step.rows).finally(() => this.lift(overlay));
    });
    this.last = settled.catch(() => {});
    return settled;
  }

  /** Takes older overlays along, which would otherwise hide the newer data. */
  private lift(overlay: RowChange[]): void {
    const { overlays } = this.state;
    this.update({ overlays: overlays.slice(overlays.indexOf(overlay) + 1) });
  }

  private update(patch: Partial<QueueState>): void {
    this.state = { ...this.state, ...patch };
    for (const listener of this.listeners) listener();
  }
}

function invert(rows: RowChange[]): RowChange[] {
  return rows.map((row) => ({
    ...row,
    cells: mapValues(row.cells, (cell) =>
      mapValues(cell, (pair) => pair && ([pair[1], pair[0]] as typeof pair)),
    ),
  }));
}
