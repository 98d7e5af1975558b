"use client";

import { type ReactNode, useMemo } from "react";
import { IntlProvider, useLocale, useTranslations } from "use-intl";
import type { Message } from "@/domain/message";
import { createRenderer, ENGLISH } from "@/domain/render-message";
import { en } from "@/messages/en";
import { formatDecimalPrice, formatNight } from "./format";

/** Dates are spelled by format.ts and never by the library, so its time zone is only there to satisfy it. */
export function MessagesProvider({ children }: { children: ReactNode }) {
  return (
    <IntlProvider locale={ENGLISH} timeZone="UTC" messages={en}>
      {children}
    </IntlProvider>
  );
}

export type Say = (message: Message) => string;

/** The `t` of `useTranslations()`, for a function that builds text outside a component. */
export type Translate = ReturnType<typeof useTranslations<never>>;

/** Renders a message from the server or from domain/, with dates and amounts as this user writes them. */
export function useSay(): Say {
  const [t, locale] = [useTranslations(), useLocale()];
  return useMemo(
    () =>
      createRenderer(t, locale, { night: (night) => formatNight(night, "long"), money: formatDecimalPrice }),
    [t, locale],
  );
}

export function Said({ message }: { message: Message }) {
  return useSay()(message);
}
