import fs from "node:fs";
import { join } from "node:path";
import { Library } from "../../../src/features/bib/library";
import { scan } from "../../../src/features/bib/read/files";
import { makeVault, repo } from "../../support/vault";

/** Real bibliographies are other people's work, and stay outside the repository. */
const sharedBib = (name = "") => join(repo, "../shared/bib", name);
export const withoutShared = !fs.existsSync(sharedBib());

function finish(steps) {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/** One text, or several by file name. */
export function libraryOf(texts) {
  const files = Object.entries(typeof texts === "string" ? { "refs.bib": texts } : texts);
  return finish(Library.of(files.map(([file, text]) => finish(scan(text, file)))));
}

export const sharedLibrary = (name) => libraryOf(fs.readFileSync(sharedBib(name), "utf8"));
export const entryOf = (fields, key = "k") => libraryOf(`@article{${key}, ${fields}}`).entries[0];
export const keysOf = (library) => library.entries.map((entry) => entry.key);
export const problemsOf = (library) => library.problems.map(({ line, message }) => `${line}: ${message}`);

export const REFS = String.raw`@string{tcj = "The Computer Journal"}

@article{knuth1984literate,
  author   = {Knuth, Donald E.},
  title    = {Literate Programming},
  journal  = tcj,
  volume   = 27,
  number   = 2,
  pages    = {97--111},
  year     = 1984,
  doi      = {10.1093/comjnl/27.2.97},
  keywords = {Web, program design},
}

@article{godel1931formal,
  author = {G{\"o}del, Kurt},
  title  = {{\"U}ber formal unentscheidbare S{\"a}tze},
  year   = 1931,
}

@book{aho1986compilers,
  author    = {Alfred V. Aho and Ravi Sethi and Jeffrey D. Ullman},
  title     = {Compilers},
  publisher = {Addison-Wesley},
  year      = 1986,
}
`;

/** A vault whose bibliography is its own refs.bib. */
export const bibVault = (files = {}, options = {}) =>
  makeVault({ "refs.bib": REFS, ...files }, { bibliography: ["refs.bib"], ...options });
