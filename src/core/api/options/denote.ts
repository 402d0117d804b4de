import * as v from "valibot";
import { SCHEMES } from "../../../features/sequence/signature";
import { PARTS } from "../../text/name";
import { DENOTE_STYLE, NOTE_TYPES } from "../../text/new-note";
import { slugTag } from "../../text/slug";
import { Option } from "./row";

/** The options that each value of `preset` stands for. */
export const PRESETS = new Map<unknown, object>([
  ["twill", { file_type: "markdown", link_style: "path" }],
  ["denote", { file_type: "org", link_style: "id" }],
]);

const PROMPTS = ["title", "tags", "signature", "date", "type", "subfolder", "template", "id"] as const;

const words = v.array(v.string());
const tag = v.pipe(
  v.string(),
  v.check((given) => slugTag(given) !== "", "must hold letters or digits"),
);

export const denoteOptions = {
  preset: new Option(
    v.picklist(["twill", "denote"]),
    "twill",
    "`denote` chooses Org and identifier links.",
    "vault",
  ),
  file_type: new Option(v.picklist(NOTE_TYPES), "markdown", "The type of new notes.", "vault"),
  prompts: new Option(
    v.array(v.picklist(PROMPTS)),
    ["title", "tags"],
    "What `:Twill new` asks for, in order.",
    "vault",
  ),
  known_tags: new Option(words, [], "Tags that are offered before any note has them.", "vault"),
  unoffered_tags: new Option(words, [], "Tags that are never offered.", "vault"),
  names: {
    order: new Option(
      v.array(v.picklist(PARTS)),
      DENOTE_STYLE.order,
      "The order of the parts of a new name.",
      "vault",
    ),
    keep_case: new Option(
      v.array(v.picklist(["title", "tags", "signature"])),
      [],
      "The parts of a name that keep their capitals.",
      "vault",
    ),
    ascii: new Option(v.boolean(), false, "Write names in ASCII only.", "vault"),
  },
  journal: {
    tag: new Option(tag, "journal", "The tag of journal entries.", "vault"),
    folder: new Option(
      v.string(),
      "journal",
      "The folder of new entries; empty for the top of the vault.",
      "vault",
    ),
    title_format: new Option(
      v.string(),
      "%A %-d %B %Y",
      "The title of a new entry, as for strftime.",
      "vault",
    ),
    pomodoros: new Option(v.boolean(), false, "Append each finished pomodoro to its day's entry.", "setup"),
  },
  sequence_scheme: new Option(
    v.picklist(["auto", ...SCHEMES]),
    "auto",
    "How new sequences are written; `auto` follows the vault's own.",
    "vault",
  ),
  silos: new Option(
    v.record(v.string(), v.pipe(v.string(), v.nonEmpty("must name a folder"))),
    {},
    "Vaults of their own, by name, for `:Twill silo`.",
  ),
};
