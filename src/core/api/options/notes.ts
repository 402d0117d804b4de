import * as v from "valibot";
import { DEFAULT_CODE_PAGE, isKnownEncoding } from "../../text/encoding";
import { Option } from "./row";

const text = v.pipe(v.string(), v.nonEmpty("must not be empty"));
const key = v.union([text, v.boolean()]);

export const noteOptions = {
  notes_dir: new Option(
    v.union([text, v.pipe(v.array(text), v.nonEmpty("must name a folder"))]),
    "~/notes",
    "The vault: the folder that holds the notes, or several that link as one. New notes go to the first.",
  ),
  exclude: new Option(
    v.array(text),
    [],
    "Glob patterns of files and folders that are not in the vault.",
    "vault",
  ),
  link_style: new Option(v.picklist(["path", "id"]), "path", "How new links name their target.", "vault"),
  legacy_encoding: new Option(
    v.pipe(text, v.check(isKnownEncoding, 'must name an encoding, such as "windows-1251" or "shift_jis"')),
    DEFAULT_CODE_PAGE,
    "The code page of notes that are neither UTF-8 nor UTF-16.",
    "vault",
  ),
  confirm: new Option(v.boolean(), true, "Preview a change that touches other files, and ask."),
  keymaps: new Option(v.union([v.boolean(), v.record(v.string(), key)]), true, "Keys by name.", "setup"),
};

export const captureTag = new Option(text, "quick", "The tag of captured notes.", "vault");
