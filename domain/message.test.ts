import { expect, test } from "vitest";
import { listParam, moneyParam, msg, nightsParam, verbatim } from "./message";
import { at, faultAt, Refusal, toSent } from "./refusal";
import { inEnglish } from "./render-message";

const said = (text) => inEnglish(msg("common.verbatim", { text }));

test("nights, amounts, lists and inner messages are spelled when a message is rendered", () => {
  expect(said(moneyParam(12050, "EUR"))).toBe("120.50 EUR");
  expect(said(listParam(["a", 2, verbatim("c")], "and"))).toBe("a, 2 and c");
  expect(said(nightsParam(["2027-03-12", "2027-03-13", "2027-03-15", "2027-03-17", "2027-03-19"]))).toBe(
    "12 March 2027 to 13 March 2027; 15 March 2027; 17 March 2027; and later",
  );
});

test("what a person typed stays text, whatever it means in a template", () => {
  expect(inEnglish(verbatim("<b>{name}</b> '{' #"))).toBe("<b>{name}</b> '{' #");
});

test("a refusal gathers the places on its way out", () => {
  const refuse = () => {
    throw new Refusal(faultAt("channelRoom", verbatim("It is needed.")), "conflict");
  };
  try {
    at("mappings[0]", refuse);
  } catch (error) {
    expect(error).toMatchObject({ kind: "conflict", message: "mappings[0]: channelRoom: It is needed." });
    expect(error.faults.map(toSent)).toEqual([
      { code: "common.verbatim", path: "mappings[0].channelRoom", params: { text: "It is needed." } },
    ]);
  }
  expect.assertions(2);
});
