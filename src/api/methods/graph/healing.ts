import { existsSync } from "node:fs";
import * as v from "valibot";
import { unsavedTexts } from "../../../change/buffers";
import type { Situation } from "../../../change/intent";
import { Mender } from "../../../change/mend";
import { UserError } from "../../../note/errors";
import { syntaxOf } from "../../../note/syntax";
import { count } from "../../../note/words";
import { checkVault } from "../../../vault/check";
import { pathProblem } from "../../../vault/check/links";
import { notesMentioning, readableNotes } from "../../../vault/mentions";
import { holds } from "../../../vault/vault";
import { changeMethod } from "../../change-method";
import { labelOf, nameFiles } from "../../listing";
import { method, optionalFlag } from "../../method";
import { linkEdits, sitesIn } from "./link-edits";

/** From old path to new, for each file that is in the vault now. A folder stands for the files in it. */
function movedFiles({ vault, files }: Situation, given: { from: string; to: string }[]): Map<string, string> {
  return new Map(
    given.flatMap((move) => {
      const [from, to] = [vault.relative(move.from), vault.relative(move.to)];
      if (!from || !to || from === to) return [];
      const moved = files.has(to) ? [to] : [...files.paths].filter((path) => holds(to, path));
      return moved.map((path) => [from + path.slice(to.length), path] as const);
    }),
  );
}

export const healingMethods = {
  "vault.check": method({
    description: "What is wrong in the vault: its links, its names and its front matter.",
    params: { labels: optionalFlag },
    async run({ labels }, session) {
      const vault = await session.vault();
      // A mistyped folder must not pass for a sound vault.
      if (!existsSync(vault.root)) throw new UserError(`the vault ${vault.root} does not exist`);
      await vault.files(true);
      const findings = await checkVault(vault, await unsavedTexts(vault, session.editor));
      return labels
        ? findings.map((one) => ({ ...one, label: labelOf(vault.between("note", one.path)) }))
        : findings;
    },
  }),

  "vault.fix": changeMethod({
    description: "Mends every stale path whose file is certain. `mended` counts them.",
    params: {},
    async intend(_, situation) {
      const { vault } = situation;
      const { edits, mended } = await linkEdits(situation, readableNotes(vault), (path, text, encoding) =>
        sitesIn(vault, path, text, encoding).flatMap((site) => {
          const fix = pathProblem(site, site.resolver.resolve(site.target, path))?.fix;
          return fix ? [[fix]] : [];
        }),
      );
      return { description: `mend ${count(mended, "stale path")}`, edits, result: { mended } };
    },
  }),

  "link.follow_moves": changeMethod({
    description: "Mends the links to and from files or folders that another program has just moved.",
    params: { moves: v.array(v.object({ from: v.string(), to: v.string() })) },
    async intend(params, situation) {
      const { vault } = situation;
      const moves = movedFiles(situation, params.moves);
      const before = new Map([...moves].map(([from, to]) => [to, from]));
      const mender = new Mender(vault, { description: "", moves });
      const notes = [
        ...[...before.keys()].filter(syntaxOf),
        ...(await notesMentioning(vault, [...moves].flat())),
      ];
      const { edits, mended } = await linkEdits(situation, notes, (path, text, encoding) =>
        mender.mend(text, before.get(path) ?? path, encoding),
      );
      return { description: `mend the links of ${nameFiles([...before.keys()])}`, edits, result: { mended } };
    },
  }),
};
