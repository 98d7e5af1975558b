import { expect, test } from "vitest";
import { indentMessage } from "./indent-message";

test("puts each element on its line, and keeps text with its element", () => {
  expect(indentMessage('<?xml version="1.0"?><a>\n <b x="1>2"/><c>Ann <![CDATA[<x>]]></c><d></d></a>')).toBe(
    '<?xml version="1.0"?>\n<a>\n  <b x="1>2"/>\n  <c>Ann <![CDATA[<x>]]></c>\n  <d></d>\n</a>',
  );
});

test("loses nothing of a message that was cut short", () => {
  expect(indentMessage('<a><b>1</b><c id="7').replace(/\n */g, "")).toBe('<a><b>1</b><c id="7');
});

test("leaves what is not XML alone", () => {
  expect(indentMessage("Service <b>unavailable</b>")).toBe("Service <b>unavailable</b>");
});

test("indents JSON without touching its numbers or strings", () => {
  expect(indentMessage('{"a":{"b":"x, {y}"},"prices":[120.50,99.00]}')).toBe(
    '{\n  "a": {\n    "b": "x, {y}"\n  },\n  "prices": [120.50,99.00]\n}',
  );
});
