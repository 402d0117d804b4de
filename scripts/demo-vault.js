import fs from "node:fs";
import { join } from "node:path";
import { root } from "./prepare-checkout.js";

/** The day that counts as today in the demo's tasks. */
const WRITTEN_ON = Date.parse("2026-05-20");

/** Copies the demo vault, with the dates of its tasks moved so that the agenda has a today. @param {string} folder */
export function copyDemo(folder) {
  fs.cpSync(join(root, "demo/notes"), folder, { recursive: true });
  const now = new Date();
  const shift = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) - WRITTEN_ON;
  const moved = (/** @type {string} */ day) => new Date(Date.parse(day) + shift).toISOString().slice(0, 10);
  for (const name of fs.readdirSync(folder).filter((one) => one.endsWith(".md"))) {
    const text = fs.readFileSync(join(folder, name), "utf8");
    fs.writeFileSync(join(folder, name), text.replace(/(?<=[📅⏳] )\d{4}-\d\d-\d\d/gu, moved));
  }
}
