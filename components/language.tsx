"use client";

import dynamic from "next/dynamic";
import type { ComponentProps, ReactNode } from "react";
import { IntlProvider } from "use-intl";
import type { Language } from "@/domain/language";
import { browserLocale } from "./format";

type Props = { language: Language; children: ReactNode };

/** The language, with its counts grouped as they are in the browser's country: "1.200 cells" in Germany. */
function localeHere(language: Language): string {
  return new Intl.Locale(language, {
    region: new Intl.Locale(browserLocale(language)).maximize().region,
  }).toString();
}

/** Dates are spelled by format.ts and never by the library, so its time zone is only there to satisfy it. */
function providerOf(messages: ComponentProps<typeof IntlProvider>["messages"]) {
  return ({ language, children }: Props) => (
    <IntlProvider locale={localeHere(language)} timeZone="UTC" messages={messages}>
      {children}
    </IntlProvider>
  );
}

const providerOfFile = (file: { default: object }) => providerOf(file.default);

// Each is a script of its own, which the server names in the page that needs it, and the browser then keeps.
const PROVIDERS = {
  en: dynamic(() => import("@/messages/en").then(({ en }) => providerOf(en))),
  de: dynamic(() => import("@/messages/de.json").then(providerOfFile)),
  es: dynamic(() => import("@/messages/es.json").then(providerOfFile)),
  fr: dynamic(() => import("@/messages/fr.json").then(providerOfFile)),
  it: dynamic(() => import("@/messages/it.json").then(providerOfFile)),
  pt: dynamic(() => import("@/messages/pt.json").then(providerOfFile)),
};

export function LanguageProvider(props: Props) {
  const Provider = PROVIDERS[props.language];
  return <Provider {...props} />;
}
