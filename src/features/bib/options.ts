import * as v from "valibot";
import type { ValuesOf } from "../../core/api/options/row";
import { Option } from "../../core/api/options/row";
import { wholeNumber } from "../../core/api/params";

const text = v.pipe(v.string(), v.nonEmpty("must not be empty"));
const orOne = v.pipe(
  v.union([v.array(text), text]),
  v.transform((given) => [given].flat()),
);
const amount = (most: number) =>
  v.pipe(v.number(), v.gtValue(0, "must be more than 0"), v.maxValue(most, `must be at most ${most}`));

const template = v.pipe(
  v.string(),
  v.check(
    (url) => /^https?:\/\/[^/%]+\/.*%s/i.test(url) && URL.canParse(url),
    "must be an http or https URL with %s in it",
  ),
);
const url = (fallback: string, of: string) => new Option(template, fallback, `For ${of}.`);

export const LITERATURE_TYPES = ["markdown", "markdown-yaml", "markdown-toml", "org", "text"] as const;
const TITLE_FORMATS = ["title", "author-year", "author-year-title", "full", "key"] as const;

export const bibOptions = {
  bibliography: new Option(orOne, [], "BibTeX, BibLaTeX and CSL-JSON files, and folders of them."),
  bib: {
    capture_to: new Option(
      v.string(),
      "",
      "The .bib file or folder that takes new entries; by default the first in `bibliography`.",
    ),
    papers_dir: new Option(text, "papers", "The folder of `KEY.pdf` and `KEY-*.pdf` files."),
    stage_dir: new Option(text, "~/Downloads", "The folder where PDFs and .bib files wait to be filed."),
    send_command: new Option(
      v.union([v.array(text), v.string()]),
      [],
      'The program that sends a PDF to a device, with its arguments: `{ "rmapi", "put" }`.',
    ),
    download_seconds: new Option(amount(86_400), 120, "The time limit of a download."),
    download_megabytes: new Option(amount(2000), 100, "The size limit of a download."),
    urls: {
      search: url("https://scholar.google.com/scholar?q=%s", "a web search"),
      doi: url("https://doi.org/%s", "a DOI"),
      arxiv: url("https://arxiv.org/abs/%s", "an arXiv eprint's page"),
      arxiv_pdf: url("https://arxiv.org/pdf/%s", "an arXiv eprint's PDF"),
      acm_pdf: url("https://dl.acm.org/doi/pdf/%s", "the PDF of an ACM DOI"),
      ieee_pdf: url(
        "https://ieeexplore.ieee.org/stampPDF/getPDF.jsp?tp=&arnumber=%s",
        "an IEEE document's PDF",
      ),
      springer_pdf: url("https://link.springer.com/content/pdf/%s.pdf", "the PDF of a Springer DOI"),
    },
  },
  literature: {
    title: new Option(v.picklist(TITLE_FORMATS), "title", "What a new literature note is called.", "vault"),
    authors: new Option(wholeNumber(1), 1, 'How many authors a title names before "et al.".', "vault"),
    conjunction: new Option(text, "and", "The word between the last two authors.", "vault"),
    tag: new Option(text, "bib", "The tag of literature notes.", "vault"),
    type: new Option(
      v.picklist(["auto", ...LITERATURE_TYPES]),
      "auto",
      "The type of new literature notes; `auto` is `file_type`, with YAML front matter for Markdown.",
      "vault",
    ),
    dir: new Option(v.string(), "", "The subfolder of new literature notes.", "vault"),
    template: new Option(v.string(), "", "The template of new literature notes, by its name.", "vault"),
    key_as_signature: new Option(
      v.boolean(),
      false,
      "Give a new literature note its key as signature.",
      "vault",
    ),
    keywords_as_tags: new Option(v.boolean(), false, "Tag a new literature note with its keywords.", "vault"),
  },
};

declare module "../../core/api/options" {
  interface FeatureOptions extends ValuesOf<typeof bibOptions> {}
}
