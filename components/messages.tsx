"use client";

import { useMemo } from "react";
import { useLocale, useTranslations } from "use-intl";
import { createRenderer } from "@/domain/create-renderer";
import { LANGUAGES, languageOf } from "@/domain/language";
import type { Param } from "@/domain/message";
import { formatDecimalPrice, formatNight } from "./format";

export type Say = (message: Param) => string;

/** The `t` of `useTranslations()`, for a function that builds text outside a component. */
export type Translate = ReturnType<typeof useTranslations<never>>;

/** Renders a message from the server or from domain/, with dates and amounts as this user writes them. */
export function useSay(): Say {
  const t = useTranslations();
  const { locale } = LANGUAGES[languageOf(useLocale())];
  return useMemo(
    () =>
      createRenderer(t, locale, {
        night: (night) => formatNight(night, "long"),
        field: (field) => t(`field.${field}`),
        money: formatDecimalPrice,
      }),
    [t, locale],
  );
}

export function Said({ message }: { message: Param }) {
  return useSay()(message);
}
