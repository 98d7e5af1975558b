import type { Runtime } from "@/server/runtime";

export interface User {
  id: string;
  email: string;
  name: string;
  createsProperties: boolean;
  isApp: boolean;
}

/** The runtime, and on whose behalf it is used. */
export interface Caller extends Runtime {
  user: User;
}
