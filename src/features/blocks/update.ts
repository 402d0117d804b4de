import * as v from "valibot";
import { changeMethod } from "../../core/api/change-method";
import { method } from "../../core/api/method";
import { unsavedTexts } from "../../core/change/buffers";
import type { Source } from "../../core/change/intent";
import { currentText } from "../../core/change/intents/rename";
import { UserError } from "../../core/errors";
import { type DynamicBlock, findBlocks, formatBlock } from "../../core/text/blocks/find";
import { lineBreakOf } from "../../core/text/edit";
import { syntaxOf } from "../../core/text/syntax";
import { shortName } from "../../core/vault/labels";
import { lispString, Params } from "./params";

/** What a new block spells out, so that it can be edited without the manual. */
const SORTING = ":sort-by-component nil :reverse-sort nil";
const DEFAULTS = {
  links: `${SORTING} :id-only nil`,
  backlinks: `${SORTING} :id-only nil`,
  "missing-links": `${SORTING} :id-only nil`,
  files: `${SORTING} :no-front-matter nil :file-separator nil :add-links nil`,
};

function blockSyntax(path: string) {
  const syntax = syntaxOf(path);
  if (syntax !== "org" && syntax !== "markdown") throw new UserError("blocks work in Org and Markdown notes");
  return syntax;
}

const keyOf = ({ name, params }: DynamicBlock) => `${name} ${params}`;

export const blockMethods = {
  "block.format": method({
    description: "A new dynamic block for a note, already filled. Writes nothing.",
    params: {
      path: v.string(),
      kind: v.picklist(Object.keys(DEFAULTS) as (keyof typeof DEFAULTS)[]),
      regexp: v.optional(v.string(), ""),
    },
    async run({ path: given, kind, regexp }, session) {
      const [vault, { link_style }] = [await session.vault(), await session.options()];
      const [path, unsaved] = [vault.locate(given), await unsavedTexts(vault, session.editor)];
      const syntax = blockSyntax(path);
      const { BlockFiller } = await import("./content");
      const filler = new BlockFiller(
        { vault, unsaved },
        path,
        await currentText({ vault, unsaved }, path),
        link_style,
      );
      const params = `${kind === "backlinks" ? "" : `:regexp ${lispString(regexp)} `}:not-regexp nil ${DEFAULTS[kind]}`;
      const content = await filler.content(`denote-${kind}`, new Params(params));
      return { text: formatBlock(syntax, `denote-${kind}`, params, content) };
    },
  }),

  "block.update": changeMethod({
    description:
      "Fills a note's dynamic blocks again. One that cannot be filled stays, and is among `problems`.",
    params: { path: v.string() },
    async intend({ path: given }, situation, { link_style }) {
      const path = situation.vault.locate(given);
      const [syntax, shown] = [blockSyntax(path), await currentText(situation, path)];
      const filler = new (await import("./content")).BlockFiller(situation, path, shown, link_style);
      const blocks = findBlocks(shown, syntax).filter(({ name }) => name.startsWith("denote-"));
      const contents = new Map<string, string>();
      const problems: { line: number; message: string }[] = [];
      for (const block of blocks) {
        try {
          if (!block.content) throw new UserError("it has no END line");
          contents.set(keyOf(block), await filler.content(block.name, new Params(block.params)));
        } catch (error) {
          if (!(error instanceof UserError)) throw error;
          problems.push({ line: block.line, message: `${block.name} is left as it is: ${error.message}` });
        }
      }
      const edit = ({ text }: Source) =>
        findBlocks(text, syntax).flatMap((block) => {
          const lines = contents.get(keyOf(block))?.replace(/^(?=.)/gm, block.indent);
          if (lines === undefined || !block.content) return [];
          return [{ ...block.content, text: lines.replaceAll("\n", lineBreakOf(text)) }];
        });
      return {
        description: `update the blocks of ${shortName(path)}`,
        edits: new Map([[path, edit]]),
        result: { blocks: blocks.length - problems.length, problems },
      };
    },
  }),
};
