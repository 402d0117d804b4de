import { existsSync } from "node:fs";
import { changeMethod } from "../../core/api/change-method";
import { method, optionalFlag } from "../../core/api/method";
import { unsavedTexts } from "../../core/change/buffers";
import { linkEdits, sitesIn } from "../../core/change/link-edits";
import { UserError } from "../../core/errors";
import { count } from "../../core/text/words";
import { labelOf } from "../../core/vault/labels";
import { readableNotes } from "../../core/vault/mentions";
import { checkVault } from "./checker";
import { pathProblem } from "./links";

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
};
