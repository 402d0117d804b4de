// From Emacs's regular expressions to those that both of ripgrep's engines read.
import { UserError } from "../errors";

/** To Emacs, `_` parts words, which matters in file names. */
const WORD = String.raw`[\p{L}\p{M}\p{N}]`;
const SYMBOL = String.raw`[\p{L}\p{M}\p{N}_-]`;
const not = (set: string) => `[^${set.slice(1)}`;
const opening = (set: string) => `(?<!${set})(?=${set})`;
const closing = (set: string) => `(?<=${set})(?!${set})`;

const ASSERTIONS: Record<string, string> = {
  "`": "^",
  "'": "$",
  "<": opening(WORD),
  ">": closing(WORD),
  "_<": opening(SYMBOL),
  "_>": closing(SYMBOL),
  b: `(?:${opening(WORD)}|${closing(WORD)})`,
  B: `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
};

const SETS: Record<string, string> = {
  ...{ w: WORD, sw: WORD, W: not(WORD), Sw: not(WORD) },
  ...{ "s-": "\\s", "s ": "\\s", "S-": "\\S", "S ": "\\S" },
};

const CLASSES: Record<string, string> = {
  ...{ alpha: "\\p{L}\\p{M}", alnum: WORD.slice(1, -1), word: WORD.slice(1, -1), digit: "0-9" },
  ...{ upper: "\\p{Lu}", lower: "\\p{Ll}", space: "\\s", blank: "\\t\\p{Zs}", punct: "\\p{P}\\p{S}" },
  ...{ xdigit: "0-9a-fA-F", ascii: "\\x{1}-\\x{7f}", nonascii: "\\x{80}-\\x{10ffff}", cntrl: "\\p{Cc}" },
  ...{ graph: "\\S", print: "\\P{Cc}" },
};

const TOKEN =
  /\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\\{\d*(?:,\d*)?\\\}|\\\((?:\?\d*:)?|\\[sScC_].|\\.|[*+?]+|./gsu;

/** A pattern for the text as it is. */
export const literally = (text: string): string =>
  text.replace(/[^\p{L}\p{N}]/gu, (sign) => `\\x{${sign.codePointAt(0)?.toString(16)}}`);

function characterSet(token: string, refuse: (why: string) => Error): string {
  const negation = token[1] === "^" ? "^" : "";
  const inside = token.slice(1 + negation.length, -1);
  if (inside === "") throw refuse("a [ is not closed");
  const members = inside.replace(
    /\[:(\w+):\]|(.)-(.)|./gsu,
    (member, name?: string, from?: string, to?: string) => {
      if (from && to) return `${literally(from)}-${literally(to)}`;
      if (name && !Object.hasOwn(CLASSES, name)) throw refuse(`${member} has no counterpart`);
      return name ? (CLASSES[name] as string) : literally(member);
    },
  );
  return `[${negation}${members}]`;
}

/** Emacs folds a run of operators into one; a ? after the first makes it lazy. */
function repetition(token: string): string {
  if (token.startsWith("\\")) return `{${token.slice(2, -2).replace(/^(?=,|$)/, "0")}}`;
  const greedy = token[0] + token.slice(1).replaceAll("?", "");
  return (/^(.)\1*$/.test(greedy) ? token[0] : "*") + (token.includes("?", 1) ? "?" : "");
}

/** Throws a UserError that names what has no counterpart. */
export function translateRegexp(source: string): string {
  const refuse = (why: string) => new UserError(`cannot translate the pattern "${source}": ${why}`);
  const tokens: string[] = source.match(TOKEN) ?? [];
  const groups: number[] = [];
  let result = "";
  /** Where the expression that an operator would repeat starts; -1 where an operator stands for itself. */
  let atom = -1;
  for (const [index, token] of tokens.entries()) {
    const escaped = token.startsWith("\\") ? token.slice(1) : "";
    const [start, before, after] = [result.length, tokens[index - 1], tokens[index + 1]];
    if (atom >= 0 && /^[*+?]|^\\\{./.test(token)) {
      result = `${result.slice(0, atom)}(?:${result.slice(atom)})${repetition(token)}`;
      continue;
    }
    atom = -1;
    if (escaped.startsWith("(")) {
      groups.push(start);
      result += escaped === "(?:" ? "(?:" : "(";
    } else if (escaped === ")") {
      if (groups.length === 0) throw refuse("a \\) closes nothing");
      atom = groups.pop() as number;
      result += ")";
    } else if (escaped === "|") result += "|";
    else if (token === "^" && /^\\[(|]/.test(before ?? "\\(")) result += "^";
    else if (token === "$" && /^\\[)|]/.test(after ?? "\\)")) result += "$";
    else if (Object.hasOwn(ASSERTIONS, escaped)) result += ASSERTIONS[escaped];
    else {
      atom = start;
      const renumbered = /\d/.test(escaped) && tokens.some((other) => /^\\\(\?\d/.test(other));
      if (token === "[" || token === "\\" || escaped === "{") throw refuse(`a ${token} is not closed`);
      if (Object.hasOwn(SETS, escaped)) result += SETS[escaped];
      else if (/^[sScC_={]/.test(escaped) || renumbered) throw refuse(`${token} has no counterpart`);
      else if (/^[1-9]$/.test(escaped)) result += `\\g{${escaped}}`;
      else if (token.startsWith("[")) result += characterSet(token, refuse);
      else result += token === "." ? "." : literally(escaped || token);
    }
  }
  if (groups.length > 0) throw refuse("a \\( is not closed");
  return result;
}
