// LaTeX as the text that it would print, and back.
import {
  accentOf,
  HIDES_ARGUMENT,
  QUOTES_ARGUMENT,
  SHOWS_ARGUMENT_AS_IS,
  script,
  symbolOf,
} from "./latex-commands";
import { withoutMarkup } from "./markup";

const TOKEN = /\\([a-zA-Z]+)(\*?(?=\{)| ?)|\\(.)|---?|``|''|[^\\{}$~^_`'-]+|./gsu;
const SHORT_ARGUMENT = /\{([^{}]{0,2000})\}/y;
const LIGATURES = new Map(Object.entries({ "--": "–", "---": "—", "``": "“", "''": "”", "~": " " }));
const DOTTED = new Map(Object.entries({ ı: "i", ȷ: "j" }));

class Printer {
  private shown = "";
  private at = 0;
  private math = false;
  /** Marks that wait for their letter. */
  private accents = "";
  /** For each open brace, what to do when it closes. */
  private readonly groups: Array<(() => void) | undefined> = [];

  constructor(private readonly latex: string) {}

  print(): string {
    for (let token = this.next(TOKEN); token; token = this.next(TOKEN)) {
      const [text, word, after = "", symbol] = token;
      if (word || symbol) this.command(word ?? symbol ?? "", after === " ");
      else if (text === "{") this.groups.push(undefined);
      else if (text === "}") this.groups.pop()?.();
      // A dollar sign without a partner is a price.
      else if (text === "$" && (this.math || this.latex.includes("$", this.at))) this.math = !this.math;
      else if (this.math && (text === "^" || text === "_")) this.mathScript(text);
      else this.add(LIGATURES.get(text) ?? text);
    }
    return this.shown;
  }

  private next(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.latex);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private add(text: string): void {
    const [letter] = this.accents ? text.trimStart() : [];
    if (letter) {
      this.shown += (DOTTED.get(letter) ?? letter) + this.accents + text.trimStart().slice(letter.length);
      this.accents = "";
    } else if (!this.accents) this.shown += text;
  }

  /** Reads the argument if `show` makes something of it. */
  private withArgument(show: (argument: string) => string | undefined): boolean {
    const start = this.at;
    const argument = this.next(SHORT_ARGUMENT)?.[1];
    const shown = argument === undefined ? undefined : show(argument);
    if (shown === undefined) this.at = start;
    else this.add(shown);
    return shown !== undefined;
  }

  private mathScript(kind: "^" | "_"): void {
    if (this.withArgument((argument) => script(kind, argument))) return;
    const single = script(kind, this.latex[this.at] ?? "");
    if (single) this.at++;
    this.add(single ?? kind);
  }

  private command(name: string, spaceFollows: boolean): void {
    const accent = accentOf(name);
    if (accent) {
      // `\~{}` is the mark by itself.
      const alone = this.withArgument((argument) => (argument ? undefined : name.replace(/\w+/, "")));
      if (!alone) this.accents = accent + this.accents;
      return;
    }
    if (this.latex[this.at] === "{" && this.commandWithArgument(name)) return;
    const symbol = symbolOf(name);
    const hasArgument = !spaceFollows && this.latex[this.at] === "{" && this.latex[this.at + 1] !== "}";
    // An unknown command shows its argument; without one its name is the best guess, as for \log.
    if (symbol === undefined && !hasArgument && this.math && /\w$/.test(this.shown.slice(-1))) this.add(" ");
    this.add(symbol ?? (hasArgument ? "" : name));
    if (spaceFollows && (symbol === undefined || (this.math && symbol))) this.add(" ");
  }

  private commandWithArgument(name: string): boolean {
    if (SHOWS_ARGUMENT_AS_IS.has(name)) return this.withArgument((text) => text.replace(/\\(?=[_%&#])/g, ""));
    if (name === "textsuperscript") return this.withArgument((text) => script("^", text));
    if (name === "textsubscript") return this.withArgument((text) => script("_", text));
    if (name === "mathbb") return this.withArgument((text) => symbolOf(`${name}{${text}}`));
    const before = this.shown;
    if (QUOTES_ARGUMENT.has(name)) {
      this.add("“");
      this.groups.push(() => this.add("”"));
    } else if (HIDES_ARGUMENT.has(name)) {
      this.groups.push(() => {
        this.shown = before;
      });
    } else return false;
    this.at++;
    return true;
  }
}

const NOT_PLAIN = /[^ -z]|[\\$`<&]| {2}|--|''/;

const foldSpace = (text: string) => text.replace(/\s\s+|[^\S ]/g, " ").trim();

function printed(text: string): string {
  if (/[\\$]|--|``|''/.test(text)) return foldSpace(new Printer(text).print());
  return /[{}~]/.test(text) ? foldSpace(text.replace(/[{}]/g, "").replaceAll("~", " ")) : text;
}

/** In NFC, with white space folded, and without the HTML that some sources leave in. */
export function fromLatex(latex: string): string {
  if (!NOT_PLAIN.test(latex)) return latex.trim();
  const text = printed(foldSpace(latex));
  return (/[<&]/.test(text) ? foldSpace(withoutMarkup(text)) : text).normalize("NFC");
}

const SPELLED = new Map(
  Object.entries({
    "\\": "backslash",
    "{": "braceleft",
    "}": "braceright",
    "~": "asciitilde",
    "^": "asciicircum",
  }),
);

/** Plain text as a field's value, with its braces balanced whatever it holds. */
export function toLatex(text: string): string {
  return text.replace(/[\\{}~^$%&#_]|([-`'])(?=\1)/g, (mark, ligature) => {
    if (ligature) return `${mark}{}`;
    return SPELLED.has(mark) ? `{\\text${SPELLED.get(mark)}}` : `\\${mark}`;
  });
}
