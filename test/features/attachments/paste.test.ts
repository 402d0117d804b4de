import fs from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { home, makeVault, writeFiles } from "../../support/vault";

test("pasted text names files as URIs, quoted, escaped or plain", async () => {
  const vault = makeVault();
  const source = join(writeFiles(home(), { "my é#.tar.gz": "x" }), "my é#.tar.gz");
  const uri = `file://localhost${home()}/my%20%C3%A9%23.tar.gz`;
  for (const text of [
    source,
    `copy\n${uri}\r\n`,
    `'${source}'`,
    source.replace(" ", "\\ "),
    "~/my é#.tar.gz",
  ]) {
    expect((await vault.call("clipboard.read", { text })).files).toEqual([
      { source, title: "my é#", in_vault: false },
    ]);
  }
  expect((await vault.call("clipboard.read", { text: "just words" })).files).toEqual([]);
  await expect(vault.call("clipboard.read", { text: home() })).rejects.toThrow("it is a folder");
  await expect(vault.call("clipboard.read", { text: `${source}x` })).rejects.toThrow("no such file");
});

test("on Wayland an image is read through wl-paste", async () => {
  const script = `#!/bin/sh\ncase "$*" in --list-types) printf 'text/html\\nimage/jpeg\\n';; *image/jpeg) printf 'raw\\n';; esac\n`;
  fs.writeFileSync(join(home(), "wl-paste"), script, { mode: 0o755 });
  vi.stubEnv("PATH", `${home()}:${process.env.PATH}`).stubEnv("WAYLAND_DISPLAY", "stand-in");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await makeVault().call("clipboard.read")).files).toEqual([
    { data: btoa("raw\n"), extension: ".jpg" },
  ]);
});

test("attachments get identifiers of their own, and stay inside the vault", async () => {
  const vault = makeVault({}, { attachments_dir: "files" });
  const source = join(writeFiles(home(), { "a.tar.gz": "x" }), "a.tar.gz");
  const first = await vault.call("attachment.add", { source, tags: ["B"], from: "sub/n.org" });
  const second = await vault.call("attachment.add", { source, tags: ["B"] });
  expect(first.link).toMatch(/^\[\[file:\.\.\/files\/\d{8}T\d{6}--a__b\.tar\.gz\]\[a\]\]$/);
  expect(vault.files()).toEqual({
    [`files/${basename(first.path)}`]: "x",
    [`files/${basename(second.path)}`]: "x",
  });
  expect(first.path).not.toBe(second.path);
  const outside = makeVault({}, { attachments_dir: "../out" });
  await expect(outside.call("attachment.add", { source })).rejects.toThrow("outside the vault");
});
