// A note's links and headings, without the rest of its text.
import { textOf } from "../note/edit";
import { headingSlug } from "../note/links/anchor";
import type { Heading, LinkForm } from "../note/links/link";
import { type Target, targetOf } from "../note/links/target";

export interface Anchor extends Heading {
  title: string;
  /** As GitHub numbers them: the second "Notes" is `notes-1`. */
  slug: string;
}

export function anchorsOf(text: string, headings: Heading[]): Anchor[] {
  const seen = new Map<string, number>();
  return headings.map((heading) => {
    const title = textOf(text, heading.text);
    const slug = headingSlug(title);
    const repeats = seen.get(slug) ?? 0;
    seen.set(slug, repeats + 1);
    return { ...heading, title, slug: repeats ? `${slug}-${repeats}` : slug };
  });
}

/** What a target says when it stands alone. */
export function writtenTarget(form: LinkForm, written: string): Target {
  const span = { start: 0, end: written.length };
  return targetOf(written, { form, ...span, target: span });
}
