import type { Edit, Span } from "../../note/edit";
import type { Link } from "../../note/links/link";

export type ProblemKind =
  | "dead_link"
  | "missing_heading"
  | "stale_path"
  | "shared_id"
  | "sync_conflict"
  | "name_mismatch"
  | "front_matter"
  | "unreadable";

/** The span is empty where the problem is with the file as a whole. */
export interface Problem extends Span {
  kind: ProblemKind;
  message: string;
  link?: Link;
  /** Only where there is one right answer. */
  fix?: Edit;
}
