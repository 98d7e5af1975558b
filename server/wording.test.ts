import { expect, test } from "vitest";
import { sendGuestMail } from "@/server/direct/send-guest-mail";
import { sendQueuedMail } from "@/server/mail/send-mail";
import { appRouter } from "@/server/routers/app-router";
import { openBookingPage, stay } from "@/test/booking-page";
import { testRuntime } from "@/test/hotel";
import { testMailbox } from "@/test/mailbox";
import { browserLanguage } from "./wording";

const base = testRuntime();
const mailbox = testMailbox(base);
const lastMailTo = (address: string) => mailbox.received.findLast(({ to }) => to === address).text;

test.each([
  ["de-AT,de;q=0.9,en;q=0.8", "de"],
  ["nl-NL,nl;q=0.9,fr;q=0.8,en;q=0.7", "fr"],
  ["en;q=0.5,pt-BR", "pt"],
  ["zh-Hans-CN", "en"],
  ["*", "en"],
  [";;,=q", "en"],
])("a browser that asks for %s gets %s", (asked, language) => {
  expect(browserLanguage(new Headers({ "accept-language": asked }))).toBe(language);
});

test("a guest's page, refusals and mail follow their browser, unless they have chosen", async () => {
  const { runtime, guest } = await openBookingPage(base);
  const german = guest({ "accept-language": "de-DE" });
  expect((await german.search()).offered.rooms[0].plans[1].total).toBe("200,00\u00a0€");
  await expect(german.book(stay(), { email: "nobody" })).rejects.toThrow("E-Mail-Adresse");
  await german.book(stay(), { email: "de@example.test" });
  const chooser = guest({ "accept-language": "de-DE", cookie: "a=b; roomwire-guest-language=fr" });
  await chooser.book(stay(), { email: "fr@example.test" });
  await sendGuestMail(runtime);
  expect(lastMailTo("de@example.test")).toContain("Buchung");
  expect(lastMailTo("fr@example.test")).toContain("14 mars 2030");
});

test("a colleague's mail is in the language of the browser that asked for it, until they choose one", async () => {
  const { property, runtime, caller, guest } = await openBookingPage(base);
  const api = appRouter.createCaller({ runtime: { ...runtime, browserLanguage: "it" }, user: caller.user });
  await api.problems.setMailChoices({ property, bookings: true, problems: false });
  async function nextMail() {
    await guest().book();
    await sendQueuedMail(runtime);
    return lastMailTo(caller.user.email);
  }
  expect(await nextMail()).toContain("14 marzo 2030");
  await api.account.chooseLanguage({ language: "es" });
  expect(await nextMail()).toContain("14 de marzo de 2030");
});
