import { chromium } from "@playwright/test";

export const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-proxy-server",
  // Whatever the flags above miss cannot leave the machine either.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

/** The browser that the global setup found, running scripts as a user's does. */
export function launchBrowser() {
  return chromium.launch({ executablePath: process.env.ROOMWIRE_BROWSER, args: OFFLINE });
}
