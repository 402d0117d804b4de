// The text of a new link in a format of the user's, with the codes of `denote-link-description-format`.
import { parseDate } from "./identifier";
import { isDateId, type Name } from "./name";
import { strftime } from "./strftime";

const CODE = /%([0<>^_ -]*)(\d{0,3})(?:\.(\d{1,3}))?([tTiIdDsk%])/g;

export const isDescriptionFormat = (format: string): boolean => !format.replace(CODE, "").includes("%");

/** As Emacs's `format-spec`: the precision cuts, the width pads, and with `<` or `>` cuts too. */
function fitted(value: string, flags: string, width: number, precision?: string): string {
  const cut = (letters: string[], most: number) =>
    flags.includes("<") ? letters.slice(Math.max(0, letters.length - most)) : letters.slice(0, most);
  let letters = precision ? cut([...value], Number(precision)) : [...value];
  if (width > 0 && /[<>]/.test(flags)) letters = cut(letters, width);
  const padding = (flags.includes("0") ? "0" : " ").repeat(Math.max(0, width - letters.length));
  const text = flags.includes("-") ? letters.join("") + padding : padding + letters.join("");
  return flags.includes("^") ? text.toUpperCase() : flags.includes("_") ? text.toLowerCase() : text;
}

export function describeLink(format: string, name: Name, title: string): string {
  const id = name.id ?? "";
  const date = isDateId(id) ? parseDate(id) : undefined;
  const day = date ? strftime(date, "%A, %_d %B %Y") : "";
  const values: Record<string, string> = {
    t: title,
    T: name.title ?? "",
    i: id,
    d: id,
    I: day,
    D: title || day || id,
    s: name.signature ?? "",
    k: name.tags.join("_"),
    "%": "%",
  };
  const fill = (_: string, flags: string, width: string, precision: string | undefined, code: string) =>
    fitted(values[code] ?? "", flags, Number(width), precision);
  return format.replace(CODE, fill).trim();
}
