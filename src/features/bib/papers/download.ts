// Fetches an entry's PDF into memory, so that a failure leaves nothing on disk.
import { causeOf, UserError } from "../../../core/errors";
import type { Entry } from "../entry";
import { arxivIdOf, doiOf, fill, type Urls, urlOf } from "../links";
import { Browser } from "./browse";

export interface DownloadRules {
  urls: Urls;
  seconds: number;
  megabytes: number;
  progress(received: number, total: number | undefined): void;
}

const IEEE_DOCUMENT = /(?:\/document\/|[?&]arnumber=)(\d+)/;
const MAX_PAGE_BYTES = 2e6;
const MAX_TRAILER_BYTES = 4096;

/** Readers accept the header anywhere in the first kilobyte; a page that only mentions it is no PDF. */
const startsAsPdf = (bytes: Buffer): boolean => /^[^<]*%PDF-\d/.test(bytes.toString("latin1", 0, 1024));

/** Where the PDF may be, best first. IEEE's address takes a number that only the DOI's redirect gives. */
function places(entry: Entry, urls: Urls): Array<{ url: string; ieee?: boolean }> {
  const [arxiv, doi = "", url] = [arxivIdOf(entry), doiOf(entry), urlOf(entry)];
  const all = [
    arxiv && { url: fill(urls.arxiv_pdf, arxiv) },
    doi.startsWith("10.1145/") && { url: fill(urls.acm_pdf, doi) },
    doi.startsWith("10.1007/") && { url: fill(urls.springer_pdf, doi) },
    /^10\.(?:1109|23919)\//.test(doi) && { url: fill(urls.doi, doi), ieee: true },
    url && { url },
  ].filter((place) => typeof place === "object");
  return all.length === 0 && doi ? [{ url: fill(urls.doi, doi) }] : all;
}

/** A page is read only as far as its head is likely to reach. */
async function readBody(response: Response, { megabytes, progress }: DownloadRules): Promise<Buffer> {
  const total = Number(response.headers.get("content-length")) || undefined;
  const chunks: Uint8Array[] = [];
  let received = 0;
  let isPdf = false;
  for await (const chunk of response.body ?? []) {
    chunks.push(chunk);
    if (received < 1024) isPdf = startsAsPdf(Buffer.concat(chunks));
    received += chunk.length;
    if (Math.max(received, total ?? 0) > megabytes * 1e6) {
      throw new UserError(`it is over ${megabytes} MB (bib.download_megabytes)`);
    }
    if (isPdf) progress(received, total);
    else if (received > MAX_PAGE_BYTES) break;
  }
  return Buffer.concat(chunks);
}

/** The tag by which a paper's page names its PDF for search engines. */
function advertisedPdf(page: string): string | undefined {
  const tag = page.match(/<meta\s[^<>]*>/gi)?.find((meta) => /["']citation_pdf_url["']/i.test(meta));
  return /content\s*=\s*(["'])(.+?)\1/i.exec(tag ?? "")?.[2]?.replaceAll("&amp;", "&");
}

async function fetchPdf(
  browser: Browser,
  start: string,
  rules: DownloadRules,
  viaPage = false,
): Promise<Buffer> {
  const { url, response } = await browser.visit(start);
  const bytes = response ? await readBody(response, rules) : Buffer.of();
  if (startsAsPdf(bytes)) {
    // Without a stated length, a connection that breaks can look like one that ends.
    if (response?.headers.has("content-length") || bytes.includes("%%EOF", -MAX_TRAILER_BYTES)) return bytes;
    throw new UserError("the PDF was cut short");
  }
  const page = bytes.toString();
  const advertised = viaPage ? undefined : advertisedPdf(page);
  if (advertised) return fetchPdf(browser, new URL(advertised, url).href, rules, true);
  throw new UserError(
    /^\s*</.test(page) ? "it sent a web page, perhaps a login, and no PDF" : "it sent no PDF",
  );
}

async function ieeePdf(browser: Browser, doiUrl: string, urls: Urls): Promise<string> {
  const { url, response } = await browser.visit(doiUrl, IEEE_DOCUMENT);
  await response?.body?.cancel();
  const number = IEEE_DOCUMENT.exec(url)?.[1];
  if (!number) throw new UserError("the DOI leads to no IEEE document");
  return fill(urls.ieee_pdf, number);
}

export async function downloadPdf(
  entry: Entry,
  rules: DownloadRules,
): Promise<{ url: string; bytes: Buffer }> {
  const signal = AbortSignal.timeout(Math.ceil(rules.seconds * 1000));
  const browser = new Browser(signal);
  const failures: string[] = [];
  for (const place of places(entry, rules.urls)) {
    let { url } = place;
    try {
      if (place.ieee) url = await ieeePdf(browser, url, rules.urls);
      return { url, bytes: await fetchPdf(browser, url, rules) };
    } catch (error) {
      const late = signal.aborted && `it took over ${rules.seconds} s (bib.download_seconds)`;
      failures.push(
        `${new URL(url).host}: ${late || causeOf((error instanceof Error && error.cause) || error)}`,
      );
      if (late) break;
    }
  }
  const cause = failures.join("; ") || "it has no arXiv eprint, DOI or http(s) URL";
  throw new UserError(`cannot download "${entry.key}": ${cause}`);
}
