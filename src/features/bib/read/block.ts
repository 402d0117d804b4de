// The grammar of one `@type{…}` block. As in BibTeX and biber, a backslash hides no brace or quote.
import { Fields, type Value } from "./fields";
import { MAX_DEPTH, quoted, TOO_DEEP } from "./source";

/** Not an Error: a damaged file can hold thousands, and a stack trace is slow to make. */
export class Fault {
  constructor(
    readonly message: string,
    readonly offset: number,
  ) {}
}

const NAME = /[^\s"#%'(),={}@]+/y;
const KEY_IN_BRACES = /(?!@)[^\s,{}=]*/y;
const KEY_IN_PARENTHESES = /(?!@)[^\s,{}=)]*/y;
const SPACE = /\s*/y;
const COMMENT = /%[^\r\n]*/y;
const DELIMITER = /[{}"@]/g;
/** Each is compared with those before it. */
const MAX_FIELDS = 1000;

/** Names of fields and of @string definitions recur, so each spelling is made a value only once. */
export class Names {
  private readonly known = new Map<string, readonly [{ name: string }]>();

  of(written: string): readonly [{ name: string }] {
    let value = this.known.get(written);
    if (!value) {
      value = [{ name: written.toLowerCase() }];
      this.known.set(written, value);
    }
    return value;
  }
}

export class BlockReader {
  key = "";
  classic = true;
  /** Whether a value holds an `@` at the start of a line, as one that swallowed an entry would. */
  holdsBlock = false;
  readonly fields = new Fields();
  readonly repeated: string[] = [];
  private readonly closer: string;

  /** `at` is just past the opening delimiter; a value that runs past `limit` counts as unclosed. */
  constructor(
    private readonly text: string,
    public at: number,
    private readonly limit: number,
    private readonly names: Names,
  ) {
    this.closer = text[at - 1] === "(" ? ")" : "}";
  }

  /** Leaves `at` past the block, or throws a Fault. */
  read(type: string): void {
    if (type === "comment") {
      this.delimited(this.closer === "}" ? "}" : ")");
    } else if (type === "preamble") {
      this.fields.add("preamble", this.value("the preamble"));
      if (!this.take(this.closer)) this.expected(`"${this.closer}"`);
    } else {
      if (type !== "string") this.readKey();
      this.readFields();
    }
  }

  private readKey(): void {
    this.skipSpace();
    const key = this.match(this.closer === "}" ? KEY_IN_BRACES : KEY_IN_PARENTHESES);
    // Without a key, what was read is the name of the first field.
    this.key = this.take("=") ? "" : key;
    if (this.key === "") throw new Fault("it has no key", 0);
    // BibTeX takes the parenthesis of `@misc(key)` for a part of the key.
    if (this.text[this.at] === ")" && this.closer === ")") this.classic = false;
    if (this.text[this.at] !== this.closer && !this.take(",")) this.expected("a comma after the key");
  }

  private readFields(): void {
    while (!this.take(this.closer)) {
      if (this.take(",")) {
        this.classic = false;
        continue;
      }
      const { name } = this.names.of(this.match(NAME) || this.expected(`a field or "${this.closer}"`))[0];
      if (!this.take("=")) this.expected(`"=" after ${quoted(name)}`);
      const value = this.value(name);
      if (this.fields.has(name)) this.repeated.push(name);
      else this.fields.add(name, value);
      if (this.fields.names.length > MAX_FIELDS) throw new Fault(`it has over ${MAX_FIELDS} fields`, 0);
      if (this.text[this.at] !== this.closer && !this.take(",")) {
        this.expected(`a comma or "${this.closer}" after ${quoted(name)}`);
      }
    }
  }

  private value(field: string): Value {
    const first = this.part(field);
    if (!this.take("#")) return first;
    const parts = [typeof first === "string" ? first : first[0]];
    do {
      const part = this.part(field);
      parts.push(typeof part === "string" ? part : part[0]);
    } while (this.take("#"));
    return parts;
  }

  private part(field: string): string | readonly [{ name: string }] {
    if (this.take("{")) return this.delimited("}");
    if (this.take('"')) return this.delimited('"');
    const name = this.match(NAME) || this.expected(`a value for ${quoted(field)}`);
    if (!/^\d/.test(name)) return this.names.of(name);
    // Some exporters leave out the braces of `pages = 1--9`.
    if (/\D/.test(name)) this.classic = false;
    return name;
  }

  private delimited(closer: string): string {
    const { text, at: start } = this;
    const delimiter = closer === ")" ? /[{})]/g : DELIMITER;
    let depth = 0;
    delimiter.lastIndex = start;
    while (delimiter.test(text) && delimiter.lastIndex <= this.limit) {
      this.at = delimiter.lastIndex;
      const found = text[this.at - 1];
      if (found === closer && depth === 0) return text.slice(start, this.at - 1);
      if (found === "@") this.holdsBlock ||= text[this.at - 2] === "\n";
      if (found === "{" && ++depth >= MAX_DEPTH) throw new Fault(TOO_DEEP, start);
      if (found === "}" && --depth < 0) break;
    }
    throw new Fault(`a ${closer === '"' ? "quote" : "brace"} is never closed`, start);
  }

  private take(mark: string): boolean {
    this.skipSpace();
    if (this.text[this.at] !== mark) return false;
    this.at++;
    return true;
  }

  private skipSpace(): void {
    for (;;) {
      const code = this.text.charCodeAt(this.at);
      if (code === 32 || code === 10 || code === 9 || code === 13) this.at++;
      else if (code > 37 && code < 127) return;
      // Also the no-break spaces that come with text copied from a web page.
      else if (this.match(code === 37 ? COMMENT : SPACE) !== "") this.classic = false;
      else return;
    }
  }

  private match(pattern: RegExp): string {
    const start = this.at;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private expected(what: string): never {
    const next = this.text[this.at];
    if (next === undefined || next === "@") throw new Fault(`its closing "${this.closer}" is missing`, 0);
    throw new Fault(`expected ${what}`, this.at);
  }
}
