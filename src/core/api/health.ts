import { constants } from "node:fs";
import fs from "node:fs/promises";
import { causeOf, errorCode } from "../errors";
import { isNote } from "../text/syntax";
import { count } from "../text/words";
import { NO_RIPGREP, ripgrepPath } from "../vault/ripgrep";
import { method } from "./method";
import type { Session } from "./session";

type Finding = { level: "ok" | "warn" | "error"; message: string };

async function checkRipgrep(): Promise<Finding[]> {
  const [{ execa }, path] = await Promise.all([import("execa"), ripgrepPath()]);
  const { failed, stdout } = await execa(path, ["--version"], { reject: false });
  return [
    failed
      ? { level: "error", message: NO_RIPGREP }
      : { level: "ok", message: `${stdout.split("\n")[0]} at ${path}` },
  ];
}

async function checkOptions(session: Session): Promise<Finding[]> {
  const { problems } = await session.settings();
  if (problems.length === 0) return [{ level: "ok", message: "all options are valid" }];
  return problems.map((message) => ({ level: "error", message }));
}

async function checkVault(session: Session): Promise<Finding[]> {
  const { root, catalog } = await session.vault();
  const denied = await fs.access(root, constants.W_OK).catch((error) => error);
  if (errorCode(denied) === "ENOENT")
    return [{ level: "warn", message: `${root} does not exist; the first note creates it` }];
  const notes = [...catalog.files.paths].filter(isNote).length;
  const warnings = [...catalog.unreadable].map(
    ([folder, cause]) => `cannot read the folder ${folder}: ${cause}`,
  );
  if (denied) warnings.push(`cannot write to ${root}: ${causeOf(denied)}`);
  return [
    {
      level: "ok",
      message: `${root}: ${count(notes, "note")}, ${count(catalog.files.paths.size - notes, "attachment")}`,
    },
    ...warnings.map((message): Finding => ({ level: "warn", message })),
  ];
}

export const hostMethods = {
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
    run(_, session) {
      const checks = Object.entries({ ripgrep: checkRipgrep, Options: checkOptions, Vault: checkVault });
      const failure = (error: unknown): Finding[] => [{ level: "error", message: causeOf(error) }];
      return Promise.all(
        checks.map(async ([name, check]) => ({ name, findings: await check(session).catch(failure) })),
      );
    },
  }),
};
