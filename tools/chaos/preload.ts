// Loaded into each web process and worker before the product, to put it on the campaign's clock.
import { subscribe } from "node:diagnostics_channel";
import { OFFSET_VARIABLE, SENDER_HEADER } from "./signals";

let offset = Number(process.env[OFFSET_VARIABLE]);
const realNow = Date.now;
Date.now = () => realNow() + offset;
globalThis.Date = new Proxy(Date, {
  construct: (real, args, target) => Reflect.construct(real, args.length ? args : [Date.now()], target),
});

type Callback = (...args: unknown[]) => void;
/** The product's own timers, which a skip must not pass by. Libraries' timers keep real time. */
const timers = new Map<unknown, { dueAt: number; fire(): void }>();
const { setTimeout: realTimeout, setInterval: realInterval, clearTimeout: realClear } = globalThis;
const calledByProduct = () => /\/dist\/(chaos\/)?[\w-]+\.js:/.test(new Error().stack?.split("\n")[3] ?? "");

function clear(timer: NodeJS.Timeout | undefined) {
  timers.delete(timer);
  realClear(timer);
}

Object.assign(globalThis, {
  clearTimeout: clear,
  clearInterval: clear,
  setTimeout: Object.assign((callback: Callback, ms = 0, ...args: unknown[]) => {
    if (ms < 100 || !calledByProduct()) return realTimeout(callback, ms, ...args);
    const fire = () => {
      clear(timer);
      callback(...args);
    };
    const timer = realTimeout(fire, ms);
    timers.set(timer, { dueAt: Date.now() + ms, fire });
    return timer;
  }, realTimeout),
  setInterval(callback: Callback, ms = 0, ...args: unknown[]) {
    if (!calledByProduct()) return realInterval(callback, ms, ...args);
    const fire = () => {
      timers.set(timer, { dueAt: Date.now() + ms, fire });
      callback(...args);
    };
    const timer = realInterval(fire, ms);
    timers.set(timer, { dueAt: Date.now() + ms, fire });
    return timer;
  },
});

process.on("message", (later: number) => {
  offset = later;
  for (const [timer, { dueAt, fire }] of [...timers]) if (timers.has(timer) && dueAt <= Date.now()) fire();
  process.send?.(offset);
});

subscribe("undici:request:create", (event) => {
  const { request } = event as { request: { addHeader(name: string, value: string): void } };
  request.addHeader(SENDER_HEADER, String(process.pid));
});
