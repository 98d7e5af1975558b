import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type State, stateSchema } from "./state";

const SAVE_DELAY_MS = 200;
/** A large state is saved less often, so that saving takes at most this share of the time. */
const SAVING_SHARE = 0.03;

/** Everything the channels remember, kept in `file` when there is one. */
export class Store {
  readonly state: State;
  private timer: NodeJS.Timeout | undefined;
  private unsaved = false;
  private delay = SAVE_DELAY_MS;

  constructor(private readonly file?: string) {
    this.state = file && existsSync(file) ? load(file) : { hotels: [], tokens: [], lastSequence: 0 };
    if (file) mkdirSync(dirname(file), { recursive: true });
  }

  /** Call after changing `state`. A burst of changes becomes one write. */
  changed(): void {
    if (!this.file) return;
    this.unsaved = true;
    this.timer ??= setTimeout(() => {
      try {
        this.flush();
      } catch (error) {
        // The state stays unsaved, so the next change or closing tries again.
        process.emitWarning(`The sandbox could not save ${this.file}: ${String(error)}`);
      }
    }, this.delay);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.file || !this.unsaved) return;
    const started = performance.now();
    // Renaming is atomic: a kill leaves the old state or the new one, never half of either.
    const draft = `${this.file}.tmp`;
    writeFileSync(draft, JSON.stringify(this.state), { mode: 0o600 });
    renameSync(draft, this.file);
    this.unsaved = false;
    this.delay = Math.max(SAVE_DELAY_MS, (performance.now() - started) / SAVING_SHARE);
  }
}

function load(file: string): State {
  const text = readFileSync(file, "utf8");
  try {
    return stateSchema.parse(JSON.parse(text));
  } catch (cause) {
    throw new Error(`${file} does not hold a sandbox's state. Delete it to start with empty channels.`, {
      cause,
    });
  }
}
