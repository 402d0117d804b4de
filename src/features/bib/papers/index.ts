// An entry's files: those in its `file` field, and those named after its key in the papers folder.
import fs from "node:fs";
import { basename, dirname } from "node:path";
import { expandPath } from "../../../core/disk/folders";
import type { Entry } from "../entry";
import type { Library } from "../library";
import { listFolder } from "../read/files";
import { forEach, type Steps } from "../steps";
import { parseFileField } from "./file-field";

export const isPdf = (path: string): boolean => /\.pdf$/i.test(path);

/** A key as the start of a file's name, on any system. */
export const fileStem = (key: string): string => key.replace(/^\.|[\p{Cc}/\\:*?"<>|]/gu, "_").normalize();

function isFile(path: string): boolean {
  try {
    return fs.statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export class Papers {
  private readonly inFolder = new Map<Entry, string[]>();
  private readonly found = new Map<Entry, string[]>();
  /** PDFs in the folder that belong to no entry. */
  readonly orphans: string[] = [];

  private constructor(private readonly folder: string) {}

  static *of(library: Library, folder: string): Steps<Papers> {
    const papers = new Papers(folder);
    // A folder that is missing or closed has no papers to offer, and must not hide the entries.
    const files = (yield* listFolder(folder, () => {})).filter(isPdf);
    const stems = new Map<string, Entry>();
    if (files.length > 0) yield* forEach(library.entries, (entry) => stems.set(fileStem(entry.key), entry));
    for (const file of files) {
      const whole = fileStem(basename(file).slice(0, -4));
      // The longest key wins: `a-b.pdf` is not a supplement to `a` if `a-b` is a key too.
      let stem = whole;
      while (stem && !stems.has(stem)) stem = stem.slice(0, Math.max(0, stem.lastIndexOf("-")));
      const entry = stems.get(stem);
      const others = (entry && papers.inFolder.get(entry)) ?? [];
      if (entry) papers.inFolder.set(entry, stem === whole ? [file, ...others] : [...others, file]);
      else papers.orphans.push(file);
      yield;
    }
    return papers;
  }

  /** Those that exist, PDFs first. */
  of(entry: Entry): string[] {
    let files = this.found.get(entry);
    if (!files) {
      files = this.inFolder.get(entry) ?? [];
      if (entry.latex("file")) {
        files = [...new Set([...this.named(entry), ...files])].sort(
          (a, b) => Number(isPdf(b)) - Number(isPdf(a)),
        );
      }
      this.found.set(entry, files);
    }
    return files;
  }

  /** Those that its `file` field names. */
  named(entry: Entry): string[] {
    const bases = [dirname(entry.file), this.folder];
    return parseFileField(entry.field("file")).flatMap((spellings) => {
      const paths = spellings.flatMap((path) => bases.map((base) => expandPath(path, base)));
      return [...new Set(paths)].find(isFile) ?? [];
    });
  }
}
