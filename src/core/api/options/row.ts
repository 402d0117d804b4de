import type * as v from "valibot";

/** The widest source that may set an option: each also allows those before it. */
export type Scope = "setup" | "user" | "vault";

export class Option<Value = unknown> {
  constructor(
    readonly schema: v.GenericSchema<unknown, Value>,
    readonly fallback: NoInfer<Value>,
    readonly description: string,
    /** "vault" is for conventions only, never a program to run: vaults get cloned from strangers. */
    readonly scope: Scope = "user",
  ) {}
}

export interface Group {
  [name: string]: Option | Group;
}

export type ValuesOf<G> = {
  [Name in keyof G]: G[Name] extends Option<infer Value> ? Value : ValuesOf<G[Name]>;
};
