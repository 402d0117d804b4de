import type { Situation } from "../../core/change/intent";
import { linkEdits } from "../../core/change/link-edits";
import { count } from "../../core/text/words";
import { referringFiles } from "../../core/vault/mentions";
import { sitesIn } from "../../core/vault/site";
import { pathProblem } from "./links";

export async function fixStalePaths(situation: Situation) {
  const { vault } = situation;
  const { edits, mended } = await linkEdits(situation, referringFiles(vault), (path, text, encoding) =>
    sitesIn(vault, path, text, encoding).flatMap((site) => {
      const fix = pathProblem(site, site.resolver.resolve(site.target, path))?.fix;
      return fix ? [[fix]] : [];
    }),
  );
  return { description: `mend ${count(mended, "stale path")}`, edits, result: { mended } };
}
