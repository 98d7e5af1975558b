import { escape as escapeHtml, mapValues } from "es-toolkit";
import { textColourOn, USUAL_COLOUR } from "./page";
import { MAX_ADULTS } from "./selection";

type Words = Record<"book" | "arrival" | "departure" | "adults" | "search", string>;

/** HTML for a hotel's own site. None of it runs a script, so any site builder takes it. */
export function snippetsFor(page: { url: string; colour: string | null }, words: Words) {
  const { url, book, arrival, departure, adults, search } = mapValues(
    { ...words, url: page.url },
    escapeHtml,
  );
  const colour = page.colour ?? USUAL_COLOUR;
  const style = `padding:.7em 1.4em;border:0;border-radius:.4em;font:inherit;background:${colour};color:${textColourOn(colour)}`;
  return {
    button: [
      `<a href="${url}"`,
      `  style="display:inline-block;text-decoration:none;${style}">${book}</a>`,
    ].join("\n"),
    form: [
      `<form action="${url}" style="display:flex;flex-wrap:wrap;gap:1em;align-items:center">`,
      `  <label>${arrival} <input type="date" name="checkIn" required></label>`,
      `  <label>${departure} <input type="date" name="checkOut" required></label>`,
      `  <label>${adults} <input type="number" name="adults" value="2" min="1" max="${MAX_ADULTS}"></label>`,
      `  <button style="${style}">${search}</button>`,
      "</form>",
    ].join("\n"),
    frame: [
      `<iframe src="${url}" title="${book}"`,
      '  style="width:100%;height:80vh;min-height:36em;border:0"></iframe>',
    ].join("\n"),
  };
}
