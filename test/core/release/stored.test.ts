// The second promise. These fixtures were written by the first release, and are never regenerated.
import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { History } from "../../../src/core/change/history";
import { startNvim } from "../../support/nvim";
import { makeVault, readFiles, repo } from "../../support/vault";

const stored = (name) => join(repo, "test/fixtures/stored-v1", name);
const install = (name, base, place) =>
  fs.cpSync(stored(name), join(process.env[base], "twill", place), { recursive: true });

const ORIGINAL = {
  ".twill.yaml": readFiles(stored("vault"))[".twill.yaml"],
  "20260514T143022--kiln-log__clay.md": "# Kiln log\n",
  "scrap.md": "scrap\n",
  "studio.md": "[Kiln log](20260514T143022--kiln-log__clay.md)\n",
};

test("undo records of version 1 still undo", async () => {
  const vault = makeVault(readFiles(stored("vault")));
  fs.cpSync(stored("history"), join(new History(vault.dir).folder, "history"), { recursive: true });
  await vault.call("change.undo");
  await vault.call("change.undo");
  expect(vault.files()).toEqual(ORIGINAL);
});

test("a change that version 1 left unfinished is still taken back", async () => {
  const vault = makeVault({ ...readFiles(stored("vault")), "scrap.md": "scrap\n" });
  fs.cpSync(stored("history/1.json"), join(new History(vault.dir).folder, "pending.json"));
  await vault.call("note.find");
  expect(vault.files()).toEqual(ORIGINAL);
});

test("options files of version 1 still apply", async () => {
  install("config.yaml", "XDG_CONFIG_HOME", "config.yaml");
  expect(await makeVault(readFiles(stored("vault"))).call("options.get")).toMatchObject({
    options: {
      confirm: false,
      exclude: ["archive"],
      pomodoro: { work: "50m" },
      link_style: "id",
      workflow: { capture: "inbox" },
    },
    problems: [],
  });
});

test("a time log of version 1 still reads", async () => {
  install("time", "XDG_DATA_HOME", "time");
  const vault = makeVault();
  expect(JSON.parse((await vault.call("time.export", { range: "2026" })).text).periods).toMatchObject([
    {
      outcome: "finished",
      elapsed: 1500,
      context: "glazing",
      note: "20260514T143022",
      annotations: [{ text: "two coats" }],
    },
  ]);
  expect(await vault.call("timer.list")).toMatchObject([{ description: "tea", state: "cancelled" }]);
});

test("a draft of version 1 is still offered", async () => {
  install("drafts", "XDG_STATE_HOME", "drafts");
  const nvim = await startNvim();
  await nvim.type(" nq<CR>");
  await nvim.sees(/--idea__quick\.md.*a kept thought/s);
});
