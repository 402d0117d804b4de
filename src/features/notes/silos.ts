import { method } from "../../core/api/method";
import { loadSettings } from "../../core/api/options/load";
import { expandPath } from "../../core/disk/folders";
import { byCodePoint } from "../../core/text/words";

export const siloMethods = {
  "silo.list": method({
    description: "The vault in `notes_dir`, named `main`, and the silos that the `silos` option names.",
    params: {},
    async run(_, session) {
      const { notes_dir, silos } = (await loadSettings(session.setup)).options;
      const named = Object.entries(silos).sort(([a], [b]) => byCodePoint(a, b));
      const all = [[Object.hasOwn(silos, "main") ? "notes_dir" : "main", notes_dir] as const, ...named];
      return all.map(([name, folder]) => ({ name, path: expandPath(folder) }));
    },
  }),
};
