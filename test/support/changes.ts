import { expect } from "vitest";

export const [A, B, C, D] = [1, 2, 3, 4].map((day) => `2026010${day}T100000`);

/** A note as Denote writes it in Org. */
export const org = (id, title, body = "", tags = "") =>
  `#+title:      ${title}\n#+date:       [${id.replace(/(....)(..)(..)T(..)(..)../, "$1-$2-$3 Thu $4:$5")}]\n` +
  `#+filetags:   ${tags}\n#+identifier: ${id}\n\n${body}`;

/** Runs a change, and checks that one undo takes all of it back. Returns the files as they were between. */
export async function undoable(vault, method, params) {
  const before = vault.files();
  await vault.call(method, params);
  const after = vault.files();
  await vault.call("change.undo");
  expect(vault.files()).toEqual(before);
  return after;
}

export const range = (line, col, endLine, endCol) => ({
  start: { line, col },
  end: { line: endLine, col: endCol },
});
