import { LANGUAGES, type Language } from "@/domain/language";
import { msg } from "@/domain/message";
import type { offers } from "@/server/db/schema/offers";
import { tryMail } from "@/server/deliver-mail";
import type { Runtime } from "@/server/runtime";
import { wordingFor } from "@/server/wording";
import { describeHotel } from "../describe-hotel";
import type { PageSetup } from "../page-setup";
import { asHotel, billLines, paragraphsOf } from "../write-guest-mail";
import { describeOptions, validUntil } from "./read-offer";

/** Says whether it went. */
export function mailOffer(
  runtime: Runtime,
  setup: PageSetup,
  offer: typeof offers.$inferSelect,
  { email, language, url }: { email: string; language: Language; url: string },
): Promise<boolean> {
  const wording = wordingFor(LANGUAGES[language].locale);
  const hotel = describeHotel({ wording, language }, setup);
  const options = describeOptions(wording, setup, offer, runtime.now());
  return tryMail(runtime, {
    ...asHotel(runtime, setup),
    to: { name: offer.guestName, address: email },
    subject: wording.say(msg("bookMail.offerSubject", { hotel: hotel.name })),
    text: paragraphsOf(wording, [
      [msg("bookMail.offerLead", { hotel: hotel.name, count: options.length })],
      [offer.note],
      ...options.map(({ bill }) => billLines(bill).flat()),
      [validUntil(setup, offer), msg("bookMail.offerLink"), url],
      [hotel.name, hotel.address, hotel.phone, hotel.email],
    ]),
  });
}
