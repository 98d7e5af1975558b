import { expect, test } from "vitest";
import { snippetsFor } from "./snippets";

test("words and addresses stay text in a snippet", () => {
  const words = { book: 'Bed & "breakfast"', arrival: "<in>", departure: "", adults: "", search: "" };
  const { frame, form } = snippetsFor({ url: "https://example.test/book/l'eau", colour: null }, words);
  expect(frame).toContain(
    'src="https://example.test/book/l&#39;eau" title="Bed &amp; &quot;breakfast&quot;"',
  );
  expect(form).toContain('<label>&lt;in&gt; <input type="date" name="checkIn" required>');
});
