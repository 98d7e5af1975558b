"use client";

import { type ReactNode, useMemo } from "react";
import { IntlProvider, useTranslations } from "use-intl";
import type { Param } from "@/domain/message";
import { createRenderer, ENGLISH } from "@/domain/render-message";
import { en } from "@/messages/en";
import { browserLocale, formatDecimalPrice, formatNight } from "./format";

/** English, with its counts grouped as they are in the browser's country: "1.200 cells" in Germany. */
function englishHere(): string {
  return new Intl.Locale(ENGLISH, { region: new Intl.Locale(browserLocale()).maximize().region }).toString();
}

/** Dates are spelled by format.ts and never by the library, so its time zone is only there to satisfy it. */
export function MessagesProvider({ children }: { children: ReactNode }) {
  return (
    <IntlProvider locale={englishHere()} timeZone="UTC" messages={en}>
      {children}
    </IntlProvider>
  );
}

export type Say = (message: Param) => string;

/** The `t` of `useTranslations()`, for a function that builds text outside a component. */
export type Translate = ReturnType<typeof useTranslations<never>>;

/** Renders a message from the server or from domain/, with dates and amounts as this user writes them. */
export function useSay(): Say {
  const t = useTranslations();
  return useMemo(
    () =>
      createRenderer(t, ENGLISH, {
        night: (night) => formatNight(night, "long"),
        field: (field) => t(`field.${field}`),
        money: formatDecimalPrice,
      }),
    [t],
  );
}

export function Said({ message }: { message: Param }) {
  return useSay()(message);
}
