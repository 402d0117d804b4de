// What LaTeX commands show: unicode2latex's table, and what it lacks or gives for typesetting only.
// The package's entry point also loads and freezes three tables that are not needed, which takes 60 ms.
import combining from "../../../../node_modules/unicode2latex/dist/tables/combining.json";
import latex2unicode from "../../../../node_modules/unicode2latex/dist/tables/latex2unicode.json";

const table: Record<string, string | { text?: string; math?: string } | undefined> = latex2unicode;

const SILENT =
  "bf bfseries big Big bigg Bigg boldmath cal displaystyle em footnotesize huge it itshape large Large " +
  "normalfont normalsize protect relax rm rmfamily sc scriptsize scshape sf sffamily sl slshape small " +
  "tiny tt ttfamily unskip upshape allowbreak nobreak xspace - ! ( ) [ ]";
const SPACES = "\\ , ; : > space addspace newline par quad qquad nobreakspace thinspace linebreak";

const OWN = new Map([
  ...SILENT.split(" ").map((name) => [name, ""] as const),
  ...[...SPACES.split(" "), " "].map((name) => [name, " "] as const),
  ..."TeX LaTeX BibTeX XeTeX XeLaTeX LuaTeX ConTeXt".split(" ").map((logo) => [logo, logo] as const),
  ...Object.entries({
    addcomma: ",",
    adddot: ".",
    greater: ">",
    hyphen: "-",
    less: "<",
    mathsemicolon: ";",
    mu: "μ",
    slash: "/",
    textquotesingle: "'",
    textunderscore: "_",
  }),
]);

const ACCENTS = new Map(
  Object.entries({ ...combining.tounicode, b: "\u0331", hat: "\u0302", widehat: "\u0302", t: "\u0361" }),
);
// As a command it rules a whole phrase, which one combining mark cannot.
ACCENTS.delete("overline");

export const accentOf = (name: string): string | undefined => ACCENTS.get(name);

/** `name` may end in an argument, as in `mathbb{R}`. */
export function symbolOf(name: string): string | undefined {
  const row = OWN.get(name) ?? table[`\\${name}`];
  const symbol = typeof row === "object" ? (row.text ?? row.math) : row;
  // The table also gives marks for commands such as \underline, whose argument is the text to show.
  return symbol && /^\p{M}/u.test(symbol) ? undefined : symbol;
}

/** Commands whose first argument is not shown. */
export const HIDES_ARGUMENT = new Set(
  "color foreignlanguage hphantom href hspace index label noopsort noop phantom textcolor vphantom vspace".split(
    " ",
  ),
);

export const QUOTES_ARGUMENT = new Set(["enquote", "mkbibquote"]);
export const SHOWS_ARGUMENT_AS_IS = new Set(["url", "path", "nolinkurl", "doi"]);

const PLAIN = "0123456789+-=()";
const SCRIPTS = { "^": "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾", _: "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎" };

/** Raised or lowered, if Unicode has every character that way. */
export function script(kind: "^" | "_", text: string): string | undefined {
  if (!/^[\d+=()-]+$/.test(text)) return undefined;
  return Array.from(text, (character) => SCRIPTS[kind][PLAIN.indexOf(character)]).join("");
}
