import { expect } from "vitest";
import { inEnglish } from "@/domain/render-message";

/** Matches a message whose English holds this text. */
export const saying = (text: string) =>
  expect.toSatisfy((words) => inEnglish(words).includes(text), `saying ${text}`);
