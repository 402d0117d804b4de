import { factsOf, titleIn } from "../../../text/facts";
import type { BestLine } from "./best-line";

export interface Hit extends BestLine {
  path: string;
  title: string;
  score: number;
}

/** Enough for the front matter and the title. */
const HEAD = 16_384;

/** A note that has no line to show is shown by its first. */
export function hitOf(path: string, text: string, score = 0, best?: BestLine): Hit {
  if (best) return { path, title: titleIn(path, text.slice(0, HEAD)), score, ...best };
  const { title, firstLine } = factsOf(path, text.slice(0, HEAD), { links: [], headings: [] });
  const above = text.slice(0, Math.max(0, text.indexOf(firstLine)));
  return { path, title, score, line: above.split("\n").length, col: 1, pieces: [firstLine] };
}
