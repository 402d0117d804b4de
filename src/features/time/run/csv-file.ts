// `time.csv_file`: the CSV export, made again from the log whenever the history changes.
import fs from "node:fs/promises";
import { dirname } from "node:path";
import { replaceFile } from "../../../core/disk/durable";
import { withLock } from "../../../core/disk/lock";
import { attempt, ifMissing, UserError } from "../../../core/errors";
import { CSV_HEADER, toCsv } from "../exchange/export";
import { isOpen } from "../model/countdown";
import { stateFile } from "./files";
import { readPeriods } from "./log";

/** The log is read under a lock of its own, so the last writer has the latest history and no timer waits. */
export function writeCsvFile(dir: string, path: string): Promise<void> {
  return attempt(`write ${path}`, () =>
    withLock(stateFile("csv.lock"), async (lease) => {
      const before = await fs.readFile(path, "utf8").catch(ifMissing);
      // It could be the history of another tool, which exists nowhere else.
      if (before && !before.startsWith(CSV_HEADER))
        throw new UserError(`${path} is not Twill's CSV, so it is left alone; give time.csv_file a new name`);
      const text = await toCsv((await readPeriods(dir)).periods.filter((period) => !isOpen(period)));
      if (text === before) return;
      await fs.mkdir(dirname(path), { recursive: true });
      lease.check();
      await replaceFile(before === undefined ? path : await fs.realpath(path), text);
    }),
  );
}
