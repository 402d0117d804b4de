import { basename } from "node:path";
import * as v from "valibot";
import { method, optionalFlag, optionalText } from "../../core/api/method";
import { expandPath } from "../../core/disk/folders";
import { UserError } from "../../core/errors";
import { formatLink } from "../../core/text/links/spelling";
import { titleFromName } from "../../core/text/metadata";
import { idOf } from "../../core/text/name";
import { isImage, syntaxOf } from "../../core/text/syntax";
import { formatUrlLink } from "../links/url";
import { attach, attachmentExtension } from "./attach";
import { pastedPaths, requireFile } from "./pasted-paths";

const from = v.optional(v.string(), "new.md");

function suggestedTitle(fileName: string): string {
  if (idOf(fileName)) return titleFromName(fileName);
  return fileName.slice(0, fileName.length - attachmentExtension(fileName).length);
}

export const pasteMethods = {
  "link.url": method({
    description:
      "A link to a URL, in the syntax of the note at `from`. `markup` keeps the title's emphasis, which is otherwise escaped.",
    params: { url: v.string(), title: v.optional(v.string(), ""), markup: optionalFlag, from },
    run: ({ url, title, markup, from }) => ({
      text: formatUrlLink(syntaxOf(from) ?? "markdown", url, title, markup),
    }),
  }),

  "clipboard.read": method({
    description: "The files that the clipboard, or `text`, names, or the image that it holds, as Base64.",
    params: { text: optionalText, cwd: optionalText },
    async run({ text, cwd }, session) {
      const clip = text === undefined ? await (await import("./clipboard")).readClipboard() : { text };
      if (!clip) return { files: [] };
      if ("image" in clip)
        return { files: [{ data: clip.image.toString("base64"), extension: clip.extension }] };
      const vault = await session.vault();
      const files = pastedPaths(clip.text, cwd).map((path) => ({
        source: path,
        title: suggestedTitle(basename(path)),
        in_vault: vault.catalog.files.has(vault.pathOf(path)),
      }));
      return { files };
    },
  }),

  "attachment.add": method({
    description:
      "Copies the file at `source`, or Base64 `data` with its `extension`, into `attachments_dir`, " +
      "and returns a link to it for the note at `from`.",
    params: {
      source: optionalText,
      data: v.optional(
        v.pipe(
          v.string(),
          v.check((data) => !/[^\w+/=\s-]/.test(data), "must be Base64"),
        ),
      ),
      extension: v.optional(v.pipe(v.string(), v.regex(/^(?:\.[\p{L}\d]+)+$/u, 'must be like ".png"'))),
      title: optionalText,
      tags: v.optional(v.array(v.string()), []),
      from,
    },
    async run({ data, tags, from, ...given }, session) {
      if ((given.source === undefined) === (data === undefined))
        throw new UserError('give either "source" or "data"');
      const [engine, options] = [await session.engine(), await session.options()];
      const { vault } = engine;
      const source = given.source === undefined ? "" : requireFile(expandPath(given.source, vault.root));
      const { title = suggestedTitle(basename(source)), extension = attachmentExtension(basename(source)) } =
        given;
      const file = data === undefined ? { copyOf: source } : { content: Buffer.from(data, "base64") };
      const path = await attach(engine, file, { title, tags, extension, dir: options.attachments_dir });
      const id = idOf(basename(path));
      // Nothing shows an image that is named by its identifier.
      const byId = options.link_style === "id" && id && !isImage(path);
      const to = byId ? { id } : { path: vault.between(vault.pathOf(from), path) };
      return {
        path,
        link: formatLink(syntaxOf(from) ?? "markdown", to, title.trim() || basename(path), true),
      };
    },
  }),
};
