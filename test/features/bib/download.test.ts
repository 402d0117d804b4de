import { expect, test } from "vitest";
import { PDF, startServer } from "./server";
import { bibVault } from "./support";

const redirect =
  (location, headers = {}) =>
  (response) =>
    response.writeHead(302, { location, ...headers }).end();

async function prepare(fields, routes, limits = {}) {
  const { origin, urls, requests } = await startServer(routes);
  const vault = bibVault(
    { "refs.bib": `@misc{k, ${fields.replace("HERE", origin)}}` },
    { bib: { urls, ...limits } },
  );
  return { vault, requests, download: () => vault.call("bib.download", { key: "k" }) };
}

test.each([
  ["an arXiv eprint", "eprint = {2101.00001}, archiveprefix = {arXiv}", { "/arxiv_pdf/2101.00001": PDF }],
  ["an ACM DOI", "doi = {10.1145/1.2}", { "/acm_pdf/10.1145/1.2": PDF }],
  ["a Springer DOI", String.raw`doi = {10.1007/978-3\_4}`, { "/springer_pdf/10.1007/978-3_4": PDF }],
  [
    "an IEEE DOI, with a cookie on the way",
    "doi = {10.1109/X.1}",
    {
      "/doi/10.1109/X.1": redirect("/document/42/", { "set-cookie": "visit=1; Path=/" }),
      "/ieee_pdf/42": (response, request) =>
        response.end(request.headers.cookie === "visit=1" ? PDF : "<html>"),
    },
  ],
  [
    "its URL, when the publisher refuses",
    "doi = {10.1145/1}, url = {HERE/a}",
    { "/a": redirect("b"), "/b": PDF },
  ],
  [
    "a page that names its PDF",
    "url = {HERE/page}",
    { "/page": '<html><meta content="/p?a&amp;b" name="citation_pdf_url">', "/p?a&b": PDF },
  ],
])("a PDF is downloaded by %s", async (_, fields, routes) => {
  const { vault, download } = await prepare(fields, routes);
  expect(await download()).toMatchObject({ path: vault.path("papers/k.pdf"), bytes: PDF.length });
  expect(vault.files()["papers/k.pdf"]).toBe(PDF);
});

test("progress is told while the download runs", async () => {
  let finish = () => {};
  const slow = (response) => {
    response.writeHead(200, { "content-length": 2 * PDF.length }).write(PDF);
    finish = () => response.end(PDF);
  };
  const { vault, download } = await prepare("url = {HERE/a}", { "/a": slow });
  const done = download();
  const data = { key: "k", received: PDF.length, total: 2 * PDF.length };
  await expect.poll(() => vault.events).toEqual([{ name: "BibDownload", data }]);
  finish();
  expect((await done).bytes).toBe(2 * PDF.length);
});

test.each([
  [
    "a login page",
    (response) => response.writeHead(200, { "content-type": "application/pdf" }).end("<html>%PDF-1"),
    "perhaps a login",
  ],
  ["an error", (response) => response.writeHead(403).end(PDF), "the server answered 403 Forbidden"],
  ["a redirect to a file", redirect("file:///nowhere.pdf"), "not http or https"],
  ["a redirect loop", redirect("/a"), "it redirects more than 10 times"],
  [
    "a stated size over the limit",
    (response) => response.writeHead(200, { "content-length": 1e9 }).write(PDF),
    "over 0.01 MB",
  ],
  ["a stream over the limit", (response) => response.write(PDF.repeat(1000)), "over 0.01 MB"],
  [
    "a connection that breaks",
    (response) => response.writeHead(200, { "content-length": 99 }).write(PDF, () => response.destroy()),
    "closed",
  ],
  [
    "a PDF of no stated length that stops early",
    (response) => response.socket.end("HTTP/1.0 200 OK\r\n\r\n%PDF-1.7\nthe pa"),
    "the PDF was cut short",
  ],
])("%s leaves no file", async (_, route, message) => {
  const { vault, download } = await prepare("url = {HERE/a}", { "/a": route }, { download_megabytes: 0.01 });
  await expect(download()).rejects.toThrow(message);
  expect(Object.keys(vault.files())).toEqual(["refs.bib"]);
});

test("a server that stalls meets the time limit", async () => {
  const { download } = await prepare(
    "url = {HERE/a}",
    { "/a": (response) => response.write(PDF) },
    { download_seconds: 0.3 },
  );
  await expect(download()).rejects.toThrow("it took over 0.3 s");
});

test("an entry without a web address makes no request", async () => {
  const { download, requests } = await prepare("url = {file:///nowhere.pdf}", {});
  await expect(download()).rejects.toThrow('cannot download "k": it has no arXiv eprint, DOI or http(s) URL');
  expect(requests).toEqual([]);
});

test("a file is never replaced, even one that appears during the download", async () => {
  const late = (response) => {
    vault.write({ "papers/k.pdf": "mine" });
    response.end(PDF);
  };
  const { vault, download, requests } = await prepare("url = {HERE/a}", { "/a": late });
  await expect(download()).rejects.toThrow("k.pdf already exists");
  await expect(download()).rejects.toThrow("k.pdf already exists");
  expect([vault.files()["papers/k.pdf"], requests]).toEqual(["mine", ["/a"]]);
});
