// Headless Chromium, for the tests and the benchmark.
import fs from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** `$TWILL_CHROMIUM`, or else the first on PATH. */
export const chromiumPath =
  process.env.TWILL_CHROMIUM ??
  NAMES.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name))).find(
    (path) => fs.existsSync(path),
  );

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // WebGL in software, so that no graphics card is needed.
  "--enable-unsafe-swiftshader",
];

export async function launchChromium() {
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath: chromiumPath, args: FLAGS });
}
