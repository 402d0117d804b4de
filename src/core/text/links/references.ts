// Places that name a file without being a link. They are mended like links, but only if the file exists,
// and are never reported as dead: `site: example.com` looks just like `cover: pot.png`.
import type { Span } from "../edit";
import { findBlock } from "../front-matter/block";
import type { Syntax } from "../syntax";
import type { Link } from "./link";

/** In each, the one group that matches is the path. */
const PROPERTY =
  /^(?![ \t]*title\b)[ \t]*(?:-|[\w-]+[ \t]*[:=])[ \t]+["']?([^\s"'[{][^\r\n"'#]{0,500}\.\w{1,8})["']?[ \t]*$/dgim;
const ORG_KEYWORD =
  /^[ \t]*#\+(?:include|setupfile|bibliography):[ \t]*(?:"([^"\r\n:]+)[^"\r\n]*"|([^\s"]+))/dgim;
const HUGO_REF = /\{\{[<%] ?(?:rel)?ref "([^"#\r\n]{1,500})/dg;
const CANVAS_FILE = /"file"\s*:\s*"([^"\\]+)"/dg;
const CANVAS_WIKI = /\[\[([^[\]|#"\\]+)(?=[|#\]])/dg;

/** Obsidian's canvases are JSON, with paths from the top of the vault. */
export const isCanvas = (path: string): boolean => path.endsWith(".canvas");

function matches(text: string, pattern: RegExp, within: Span = { start: 0, end: text.length }): Link[] {
  return [...text.slice(within.start, within.end).matchAll(pattern)].map(({ indices }) => {
    const [start = 0, end = 0] = indices?.[1] ?? indices?.[2] ?? [];
    const target = { start: within.start + start, end: within.start + end };
    return { form: pattern === CANVAS_WIKI ? "wiki" : "path", ...target, target, inFrontMatter: true };
  });
}

export const canvasReferences = (text: string): Link[] => [
  ...matches(text, CANVAS_FILE),
  ...matches(text, CANVAS_WIKI),
];

export function noteReferences(text: string, syntax: Syntax): Link[] {
  if (syntax === "org") return matches(text, ORG_KEYWORD);
  const front = findBlock(text, syntax);
  return [
    ...(front ? matches(text, PROPERTY, front.inner) : []),
    ...(text.includes('ref "') ? matches(text, HUGO_REF) : []),
  ];
}
