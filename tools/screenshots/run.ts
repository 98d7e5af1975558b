import { fileURLToPath } from "node:url";
import { signIn } from "@/e2e/fixtures";
import startDemo from "@/e2e/global-setup";
import { launchBrowser } from "@/e2e/launch-browser";
import { SCENES } from "./scenes";

// An exit, unlike the signal's default, stops the demo too.
process.once("SIGINT", () => process.exit(130));

const stopDemo = await startDemo();
try {
  const browser = await launchBrowser();
  for (const [name, { role, viewport = { width: 1200, height: 720 }, stage }] of Object.entries(SCENES)) {
    const page = await browser.newPage({ baseURL: process.env.ROOMWIRE_E2E_URL, locale: "en-GB", viewport });
    await signIn(page, role);
    const subject = (await stage(page)) ?? page;
    await page.waitForFunction(() => !document.querySelector(".animate-pulse, [aria-busy=true]"));
    await subject.screenshot({ path: fileURLToPath(new URL(`../../docs/${name}.png`, import.meta.url)) });
    await page.close();
    console.log(`docs/${name}.png`);
  }
  await browser.close();
} finally {
  await stopDemo?.();
}
