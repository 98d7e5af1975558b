import type { Metadata } from "next";
import { headers } from "next/headers";
import type { Language } from "@/domain/language";
import type { MessageCode } from "@/domain/message";
import { browserLanguage, type Say, sayIn } from "@/server/wording";
import { visitor } from "./visitor";

/** The one that the visitor has chosen, or else their browser's. */
export async function visitorLanguage(): Promise<Language> {
  return (await visitor())?.user.language ?? browserLanguage(await headers());
}

export async function sayToVisitor(): Promise<Say> {
  return sayIn(await visitorLanguage());
}

/** A page's `generateMetadata`. */
export const titled = (code: MessageCode) => async (): Promise<Metadata> => ({
  title: (await sayToVisitor())({ code }),
});
