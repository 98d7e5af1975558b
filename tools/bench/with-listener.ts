import { readDemo } from "@/e2e/demo";
import startDemo from "@/e2e/global-setup";
import type { Figure } from "./figures";
import { type Listener, startListener } from "./listener";
import { listOnSandbox } from "./usual-hotel";

/** Measures on a demo of its own, with a listener that stands in for the channels. */
export async function withListener(measure: (listener: Listener) => Promise<Figure[]>): Promise<Figure[]> {
  const stopDemo = await startDemo();
  const listener = await startListener(readDemo().sandboxUrl);
  try {
    await listOnSandbox();
    return await measure(listener);
  } finally {
    listener.stop();
    await stopDemo?.();
  }
}
