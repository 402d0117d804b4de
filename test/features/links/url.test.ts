import fc from "fast-check";
import { micromark } from "micromark";
import { expect, test } from "vitest";
import { formatUrlLink } from "../../../src/features/links/url";
import { makeVault } from "../../support/vault";

test.each([
  [
    "https://a.test/x_(y) z?q=%20&copy;#f",
    "a [b] \\",
    "https://a.test/x_%28y%29%20z?q=%20&amp;copy;#f",
    "a [b] \\",
  ],
  [" a.test/é\n", "", "https://a.test/%C3%A9", "https://a.test/é"],
  ["/_x_", "", "/_x_", "/_x_"],
  [
    "https://a.test",
    "__init__, *args* &amp; `a_*`",
    "https://a.test",
    "__init__, *args* &amp;amp; <code>a_*</code>",
  ],
  ["https://a.test/<b>", "<i>", "https://a.test/%3Cb%3E", "&lt;i&gt;"],
])("Markdown reads the link to %s back", async (url, title, href, shown) => {
  const { text } = await makeVault().call("link.url", { url, title });
  expect(micromark(text)).toBe(`<p><a href="${href}">${shown}</a></p>`);
});

test("any typed title without code shows as it was typed", () => {
  const titles = fc.string({ unit: fc.constantFrom(..."*_~\\[]()<>!&#;a1é", "amp"), minLength: 1 });
  fc.assert(
    fc.property(titles, (title) => {
      const shown = title.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
      const link = formatUrlLink("markdown", "https://a.test", title, false);
      expect(micromark(link)).toBe(`<p><a href="https://a.test">${shown}</a></p>`);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a URL link in Org has Org's escapes", async () => {
  const link = await makeVault().call("link.url", { url: "http://a.test/?a[]=1", title: "t", from: "a.org" });
  expect(link.text).toBe("[[http://a.test/?a\\[\\]=1][t]]");
});
