import type { PeriodRecord } from "../model/events";

export interface Parsed {
  format: "paradeiser" | "pomm" | "pomm-third-time" | "twill";
  records: PeriodRecord[];
  /** Periods that were still running when the file was written. A later import takes them. */
  unfinished: number;
}
