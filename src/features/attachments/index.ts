import * as v from "valibot";
import type { Feature } from "../../core/api/feature";
import { method } from "../../core/api/method";
import { optionalText } from "../../core/api/params";
import { hasPlainNames } from "../../core/vault/conventions";
import { attachmentsOptions } from "./options";
import { addAttachment, pastedFiles } from "./paste";

const from = v.optional(v.string(), "new.md");

const attachmentMethods = {
  "clipboard.read": method({
    description: "The files that the clipboard, or `text`, names, or the image that it holds, as Base64.",
    params: { text: optionalText, cwd: optionalText },
    async run({ text, cwd }, session) {
      const vault = await session.vault();
      return { ...(await pastedFiles(vault, text, cwd)), ...(hasPlainNames(vault) && { plain_names: true }) };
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
    run: async (params, session) => addAttachment(await session.engine(), await session.options(), params),
  }),
};

export const attachments: Feature = {
  methods: attachmentMethods,
  options: attachmentsOptions,
};
