// Entries that are known by their names, as other apps keep them.

import { lightFormat } from "date-fns/lightFormat";
import { stemOf } from "../../core/text/name";
import { dateShape } from "../../core/text/plain-name";
import { isNote } from "../../core/text/syntax";
import { formatDate } from "../../core/text/template/date-format";
import { nameKey } from "../../core/vault/files";
import type { Vault } from "../../core/vault/vault";

const namesByYear = new Map<string, Map<string, string>>();

/** The first day that has each name. Formatting a year is simpler than parsing three dialects of format. */
function namesIn(format: string, year: number): Map<string, string> {
  const key = `${year} ${format}`;
  const known = namesByYear.get(key);
  if (known) return known;
  const names = new Map<string, string>();
  // A week's year may start in December, and end in January.
  for (let day = 372; day >= -6; day--) {
    const date = new Date(year, 0, day, 12);
    names.set(nameKey(formatDate(date, format)), lightFormat(date, "yyyy-MM-dd"));
  }
  namesByYear.set(key, names);
  return names;
}

function yearsIn(name: string, isShort: boolean): number[] {
  const years = [...name.matchAll(isShort ? /(?=(\d\d))/g : /(?=([12]\d{3}))/g)];
  return years.map(([, digits]) => Number(digits) + (isShort ? 2000 : 0));
}

/** The notes under `folder` whose paths the format gives, each with its day. */
export function namedEntries(vault: Vault, folder: string, format: string): { file: string; day: string }[] {
  const shape = new RegExp(`^${dateShape(format)}$`, "iu");
  const isShort = !formatDate(new Date(2047, 5, 15), format).includes("2047");
  const lead = folder ? `${nameKey(folder)}/` : "";
  return [...vault.catalog.files.paths].flatMap((file) => {
    if (!isNote(file) || nameKey(file.slice(0, lead.length)) !== lead) return [];
    const name = stemOf(file.slice(lead.length));
    if (!shape.test(name)) return [];
    for (const year of yearsIn(name, isShort)) {
      const day = namesIn(format, year).get(nameKey(name));
      if (day) return [{ file, day }];
    }
    return [];
  });
}
