import { describe, expect, test } from "vitest";
import { decodeText } from "./decode";
import { parseXml } from "./parse";
import { nest, tag } from "./write";

describe("reading", () => {
  test("keeps text as text", () => {
    const root = parseXml('<a id="007"><b>00123</b><b>1e5</b><b>true</b><b/></a>');
    expect([root.text("@id"), ...root.texts("b")]).toEqual(["007", "00123", "1e5", "true"]);
  });

  test("decodes references once, and not in CDATA", () => {
    const root = parseXml('<a n="&#x41A;&quot;">Ren&#233;e &amp;lt; <![CDATA[&amp; <!DOCTYPE b>]]> &#0;</a>');
    expect([root.text("@n"), root.text()]).toEqual(['К"', "Renée &lt; &amp; <!DOCTYPE b> \ufffd"]);
  });

  test("ignores prefixes, comments and a byte-order mark", () => {
    const root = parseXml(
      '\ufeff\n<?xml version="1.0"?><x:a xmlns:x="u"><x:b x:c="1">t<!-- c -->u</x:b></x:a><!-- d -->',
    );
    expect([root.name, root.text("b/@c"), root.text("b")]).toEqual(["a", "1", "tu"]);
  });

  test.each([
    ["", "empty"],
    ['{"a":1}', "not XML"],
    ["<a><b>1</b>", "ends before"],
    ['<a><b c="1', "ends before"],
    ["<a><b>1</c></a>", "line 1"],
    ["<a>Tom & Jo</a>", "'&'"],
    ["<a/><b/>", "one root"],
    ['<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', "DOCTYPE"],
    ["<a>".repeat(200) + "</a>".repeat(200), "nested more than 64"],
  ])("refuses %.30s", (text, cause) => {
    expect(() => parseXml(text)).toThrow(cause);
  });
});

describe("decoding", () => {
  const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?><a>Zoë</a>`;
  test.each([
    ["UTF-8 with a mark", Buffer.from("\ufeff<a>Zoë</a>"), null],
    ["UTF-16LE", Buffer.from("\ufeff<a>Zoë</a>", "utf16le"), null],
    ["UTF-16BE with no mark", Buffer.from("<a>Zoë</a>", "utf16le").swap16(), null],
    [
      "declared Latin-1, whatever the header",
      Buffer.from(declared("ISO-8859-1"), "latin1"),
      "text/xml; charset=utf-8",
    ],
    ["undeclared Latin-1", Buffer.from("<a>Zoë</a>", "latin1"), null],
    ["UTF-8 that claims UTF-16", Buffer.from(declared("UTF-16")), null],
    ["an unknown encoding", Buffer.from(declared("no-such"), "latin1"), null],
  ])("reads %s", (_, bytes, contentType) => {
    expect(parseXml(decodeText(bytes, contentType)).text()).toBe("Zoë");
  });

  test("follows the header's code page", () => {
    expect(decodeText(Uint8Array.of(0xca, 0xee), "text/xml; charset=windows-1251")).toBe("Ко");
    expect(decodeText(Uint8Array.of(0x80, 0x35), "text/xml; charset=windows-1252")).toBe("€5");
  });
});

test("written text stays text, on one line", () => {
  expect(tag("a", { b: '"><c', d: undefined }, nest("e/f", "</f>&\n\u0001", 0), null, false).xml).toBe(
    '<a b="&quot;&gt;&lt;c"><e><f>&lt;/f&gt;&amp;&#10;\ufffd0</f></e></a>',
  );
});
