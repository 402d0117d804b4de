import { isNote } from "../../../text/syntax";
import { method } from "../../method";

export const liveMethods = {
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
