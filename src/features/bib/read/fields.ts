/** A field as written: its text, or the texts and @string names that `#` joins. */
export type Value = string | ReadonlyArray<string | { name: string }>;

/** A block's fields by lower-case name. Ten thousand Maps would take longer to build than the file to scan. */
export class Fields {
  readonly names: string[] = [];
  readonly values: Value[] = [];

  static of(pairs: Iterable<readonly [string, Value]>): Fields {
    const fields = new Fields();
    for (const [name, value] of pairs) fields.add(name, value);
    return fields;
  }

  has(name: string): boolean {
    return this.names.includes(name);
  }

  get(name: string): Value | undefined {
    const index = this.names.indexOf(name);
    return index < 0 ? undefined : this.values[index];
  }

  add(name: string, value: Value): void {
    this.names.push(name);
    this.values.push(value);
  }

  pairs(): Array<[string, Value]> {
    return this.names.map((name, index) => [name, this.values[index] as Value]);
  }
}
