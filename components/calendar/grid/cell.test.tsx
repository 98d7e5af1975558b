import type { ComponentProps } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { Cell } from "./cell";
import { columnAt } from "./columns";

const column = columnAt(4, "2027-05-01", "2027-05-01");
const STILL = {
  readOnly: false,
  selected: false,
  active: false,
  filling: false,
  rollback: false,
  corner: false,
};
const draw = (props: Partial<ComponentProps<typeof Cell>>) =>
  renderToStaticMarkup(
    <Cell
      look={{ text: "120" }}
      rowName="Double, Price"
      column={column}
      width={66}
      skipped={0}
      blank="none"
      href={undefined}
      editor={null}
      {...STILL}
      {...props}
    />,
  );

test("a cell says where it is and what it holds, and only the active one is a tab stop", () => {
  expect(draw({})).toMatch(
    /tabindex="-1" aria-label="Double, Price, Saturday,? 1 May 2027: 120" aria-colindex="6"/,
  );
  expect(draw({ active: true, look: { text: "" } })).toMatch(/tabindex="0" aria-label="[^"]*: none"/);
});

test("a refusal has a shape and words, not only a colour", () => {
  expect(draw({ look: { text: "120", mark: "refused", hint: "A channel refused this value." } })).toMatch(
    /title="A channel refused this value\.".*<svg/,
  );
});

test("a long amount is shrunk to fit, never cut", () => {
  expect(draw({ look: { text: "12,500,000" } })).toContain("--characters:10");
  expect(draw({ look: { text: "1,250.50" } })).not.toContain("data-long");
});

test("a night knows its traits from its date alone", () => {
  expect(column.traits).toBe("today weekend first");
});
