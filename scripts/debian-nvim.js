// Unpacks the Neovim of a newer Debian suite into the user's cache, without root.
//   node scripts/debian-nvim.js SUITE [PACKAGE...]    trixie has 0.10, forky 0.12; prints the binary
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { homedir, userInfo } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * @param {string} program
 * @param {string[]} args
 */
const run = (program, args) =>
  execFileSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

/** @param {string} text */
const shellQuote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** @returns {string | undefined} this system's code name, if it is Debian */
export function debianRelease() {
  const facts = fs.existsSync("/etc/os-release") ? fs.readFileSync("/etc/os-release", "utf8") : "";
  return /^ID="?debian"?$/m.test(facts) ? /^VERSION_CODENAME="?(\w+)/m.exec(facts)?.[1] : undefined;
}

/** The mirror that apt already uses for this system. */
function mirror() {
  const query = ["indextargets", "--no-release-info", "--format", "$(REPO_URI)"];
  const [first] = run("apt-get", [...query, `Release: ${debianRelease()}`]).split("\n");
  if (!first) throw new Error("apt has no Debian source to fetch Neovim from; set $TWILL_NVIM");
  return first;
}

/**
 * Runs apt against a private, empty package state, so that it fetches every library down to libc.
 * @param {string} aptDir
 * @param {string} suite
 * @param {string[]} packages
 * @returns {string[]} the downloaded archives
 */
function download(aptDir, suite, packages) {
  const archives = join(aptDir, "archives");
  for (const folder of [archives, join(aptDir, "lists")]) {
    fs.mkdirSync(join(folder, "partial"), { recursive: true });
  }
  const keyring = "/usr/share/keyrings/debian-archive-keyring.gpg";
  fs.writeFileSync(join(aptDir, "sources.list"), `deb [signed-by=${keyring}] ${mirror()} ${suite} main\n`);
  fs.writeFileSync(join(aptDir, "status"), "");
  const settings = Object.entries({
    "Dir::Cache": aptDir,
    "Dir::Etc::SourceList": join(aptDir, "sources.list"),
    "Dir::Etc::SourceParts": "-",
    "Dir::State::Lists": join(aptDir, "lists"),
    "Dir::State::Status": join(aptDir, "status"),
    "APT::Sandbox::User": userInfo().username,
    "APT::Install-Recommends": "false",
    "Acquire::Retries": "3",
  }).map(([name, value]) => `--option=${name}=${value}`);
  run("apt-get", [...settings, "-qq", "update"]);
  run("apt-get", [...settings, "-qq", "--download-only", "install", ...packages]);
  return fs.readdirSync(archives).flatMap((name) => (name.endsWith(".deb") ? [join(archives, name)] : []));
}

/**
 * Writes the suite's loader and libraries into the binary itself. LD_LIBRARY_PATH would leak the
 * newer libc into every program that Neovim starts.
 * @param {string} tree
 * @param {string} binary
 */
function bindToOwnLibraries(tree, binary) {
  const files = fs.readdirSync(join(tree, "usr/lib"), { recursive: true, encoding: "utf8" });
  const found = files.find((file) => /^[^/]+\/ld-linux[^/]*$/.test(file));
  if (!found) throw new Error("the unpacked packages hold no dynamic loader");
  const loader = join(tree, "usr/lib", found);
  const patchelf = ["--library-path", dirname(loader), join(tree, "usr/bin/patchelf")];
  run(loader, [...patchelf, "--set-interpreter", loader, binary]);
  run(loader, [...patchelf, "--force-rpath", "--set-rpath", dirname(loader), binary]);
}

/**
 * @param {string} suite
 * @param {string[]} extras further packages, such as plugins
 * @returns {string} a launcher for that Neovim
 */
export function unpackNvim(suite, extras = []) {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const home = join(cache, "twill", ["nvim", suite, ...extras].join("-"));
  const launcher = join(home, "nvim");
  if (fs.existsSync(launcher)) return launcher;

  console.error(`twill: unpacking Neovim from Debian ${suite} into ${home} (once)`);
  const tree = join(home, "tree");
  const aptDir = join(home, "apt");
  fs.rmSync(tree, { recursive: true, force: true });
  for (const archive of download(aptDir, suite, ["neovim", "patchelf", ...extras])) {
    run("dpkg-deb", ["--extract", archive, tree]);
  }
  fs.rmSync(aptDir, { recursive: true });
  const binary = join(tree, "usr/bin/nvim");
  bindToOwnLibraries(tree, binary);

  // The launcher appears last, and only once it has run, so its presence means a whole unpacking.
  const runtime = shellQuote(join(tree, "usr/share/nvim/runtime"));
  const script = `#!/bin/sh\nexport VIMRUNTIME=${runtime}\nexec ${shellQuote(binary)} "$@"\n`;
  fs.writeFileSync(`${launcher}.new`, script, { mode: 0o755 });
  run(`${launcher}.new`, ["--version"]);
  fs.renameSync(`${launcher}.new`, launcher);
  return launcher;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [suite = "trixie", ...extras] = process.argv.slice(2);
  console.log(unpackNvim(suite, extras));
}
