import * as v from "valibot";
import { UserError } from "../errors";
import { unknownName } from "../text/words";
import { asTable, complaint } from "./params";
import type { Method, Session } from "./session";

/** A row of the table of methods. `run` gets checked parameters, and never prompts. */
export function method<Entries extends v.ObjectEntries>(row: {
  description: string;
  params: Entries;
  run(params: v.InferOutput<v.ObjectSchema<Entries, undefined>>, session: Session): unknown;
}): Method {
  const schema = v.object(row.params);
  return {
    description: row.description,
    params: row.params,
    async call(params, session) {
      const table = asTable(params ?? {});
      if (!table) throw new UserError("parameters must be a table of names and values");
      for (const [name, value] of Object.entries(table)) {
        if (!Object.hasOwn(row.params, name)) {
          throw new UserError(unknownName("parameter", name, Object.keys(row.params)));
        }
        if (value === null) delete table[name];
      }
      const parsed = v.safeParse(schema, table);
      if (parsed.success) return row.run(parsed.output, session);
      const [issue] = parsed.issues;
      throw new UserError(`parameter "${v.getDotPath(issue)}" ${complaint(issue)}`);
    },
  };
}
