// The methods about the host itself, which belong to no feature.

import { isNote } from "../text/syntax";
import { checkHealth } from "./health";
import { method } from "./method";

export const coreMethods = {
  "options.get": method({
    description: "The options in force, and what was wrong with those that were given.",
    params: {},
    run: (_, session) => session.settings(),
  }),

  "vault.folders": method({
    description: "The vault's own path, and its subfolders relative to it.",
    params: {},
    async run(_, session) {
      const { root, catalog } = await session.vault();
      return { root, folders: catalog.folders.filter(Boolean).sort() };
    },
  }),

  "host.health": method({
    description: "What `:checkhealth twill` reports about ripgrep, the options and the vault.",
    params: {},
    run: (_, session) => checkHealth(session),
  }),
  "vault.ready": method({
    description: "Waits until the link graph is warm, and counts the notes.",
    params: {},
    async run(_, session) {
      const { live } = await session.vault();
      live.start(session.editor);
      await live.settled();
      let notes = 0;
      for (const path of (await session.vault()).catalog.files.paths) if (isNote(path)) notes++;
      return { notes };
    },
  }),

  "vault.rescan": method({
    description: "Has the link graph compare itself with the disk, in the background.",
    params: {},
    async run(_, session) {
      (await session.engine()).vault.live.rescan();
      return {};
    },
  }),
};
