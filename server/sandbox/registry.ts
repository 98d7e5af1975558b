import type { SandboxChannel } from "./core/channel";

export const sandboxChannels: SandboxChannel[] = [];
