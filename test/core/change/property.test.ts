import fs from "node:fs";
import { join, posix } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { home, makeVault } from "../../support/vault";

const FOLDERS = ["", "a", "a/b c", "é"];
const TAGS = ["clay", "raku", "pit"];
const index = fc.nat(5);

const note = fc.record({
  folder: fc.constantFrom(...FOLDERS),
  named: fc.boolean(),
  tags: fc.subarray(TAGS).map((tags) => tags.sort()),
  encoding: fc.constantFrom("utf8", "utf8", "utf16le", "cp1252"),
  lineBreak: fc.constantFrom("\n", "\r\n"),
  links: fc.array(fc.tuple(index, fc.constantFrom("inline", "angled", "definition", "wiki", "html")), {
    maxLength: 4,
  }),
});

const change = fc.oneof(
  fc.record({ on: index, title: fc.constantFrom("Glaze", "Crème (brûlée) 50%", "a [b] #c") }),
  fc.record({ on: index, tags: fc.subarray(TAGS) }),
  fc.record({ on: index, signature: fc.constantFrom("", "1a") }),
  fc.record({ on: index, dir: fc.constantFrom(...FOLDERS, "new/deep") }),
  fc.constant({ adopt: true }),
  fc.record({ from: fc.constantFrom(...TAGS), to: fc.constantFrom(...TAGS) }),
);

const pathOf = ({ folder, named, tags }, n) =>
  posix.join(
    folder,
    named
      ? `2026010${n + 1}T000000--note-${n}${tags.length ? `__${tags.join("_")}` : ""}.md`
      : `Plain é ${n}.md`,
  );

/** Each link's line says which note it must lead to, and each note says which it is. */
function textOf(notes, n) {
  const lines = notes[n].links.flatMap(([to, form], at) => {
    const path = pathOf(notes[to % notes.length], to % notes.length);
    const relative = posix.relative(`/${notes[n].folder}`, `/${path}`);
    const written = {
      inline: `é [x](${encodeURI(relative)}#h "t")`,
      angled: `- [x](<./${relative}>)`,
      definition: `[r${at}]: ${encodeURI(relative)}`,
      wiki: `[[${posix.basename(path, ".md")}|x]]`,
      html: `a <a href="${encodeURI(relative)}">x</a>`,
    }[form];
    return [`to ${to % notes.length}`, "", written, "", `\`[code](${path})\``, ""];
  });
  return `${notes[n].encoding === "utf16le" ? "\ufeff" : ""}${[`note ${n}`, "", ...lines].join(notes[n].lineBreak)}`;
}

const TARGET = /(?<=\[x\]\()[^<#]+(?=#h)|(?<=\(<)[^>]+|(?<=\]: )\S+|(?<=\[\[)[^|]+|(?<=href=")[^"]+/g;

/** Reads the vault with no code of Twill's. */
function survey(vault, notes) {
  const found = Object.entries(vault.bytes()).map(([path, latin1]) => {
    const n = Number(/note (\d)/.exec(latin1.replaceAll("\0", ""))[1]);
    return {
      n,
      path,
      text: iconv.decode(Buffer.from(latin1, "latin1"), notes[n].encoding, { stripBOM: false }),
    };
  });
  return found.sort((a, b) => a.n - b.n);
}

test("any changes keep every link on its note, touch no other byte, and undo to the start", async () => {
  let run = 0;
  const property = fc.asyncProperty(
    fc.array(note, { minLength: 2, maxLength: 6 }),
    fc.array(change, { minLength: 1, maxLength: 4 }),
    async (notes, changes) => {
      const files = notes.map((one, n) => [pathOf(one, n), iconv.encode(textOf(notes, n), one.encoding)]);
      const vault = makeVault(Object.fromEntries(files), { notes_dir: join(home(), `notes-${run++}`) });
      const listing = () => fs.readdirSync(vault.dir, { recursive: true }).sort();
      const start = [vault.bytes(), listing()];
      for (const { on, adopt, from, ...params } of changes) {
        const tags = (await vault.call("tag.list")).map(({ tag }) => tag);
        if (adopt) await vault.call("note.adopt", { paths: ["."] });
        else if (tags.includes(from)) await vault.call("tag.rename", { from, ...params });
        else if (!from)
          await vault.call("note.rename", { path: survey(vault, notes)[on % notes.length].path, ...params });

        const now = survey(vault, notes);
        expect(now.length).toBe(notes.length);
        for (const { n, path, text } of now) {
          // A title that the name cannot spell is kept as a heading.
          const body = text.replace(/(?<=^\ufeff?)# .*(?:\r?\n){2}/, "");
          expect(body.replace(TARGET, "")).toBe(textOf(notes, n).replace(TARGET, ""));
          for (const [at, target] of (text.match(TARGET) ?? []).entries()) {
            const [to, form] = notes[n].links[at];
            const wanted = now[to % notes.length].path;
            if (form === "wiki") expect(`${target}.md`).toBe(posix.basename(wanted));
            else expect(posix.join(posix.dirname(path), decodeURIComponent(target))).toBe(wanted);
          }
        }
      }
      for (const _ of await vault.call("change.history")) await vault.call("change.undo");
      expect([vault.bytes(), listing()]).toEqual(start);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 40) });
}, 300_000);

const NAMES = ["Kiln", "kiln", "Oven", "Gas oven"];

/** Each app's own order, for a path without its extension. Undefined where the app would call it ambiguous. */
function leadsTo(preset, paths, from, written) {
  const is = (wanted) => paths.find((path) => path.toLowerCase() === `${wanted}.md`.toLowerCase());
  const relative = is(posix.join(posix.dirname(from), written));
  if (/^\.\.?\//.test(written)) return relative;
  if (written.startsWith("/")) return is(written.slice(1));
  const ending = paths.filter((path) => `/${path}`.toLowerCase().endsWith(`/${written}.md`.toLowerCase()));
  const only = ending.length === 1 ? ending[0] : undefined;
  if (preset === "foam") return only;
  const depth = (path) => path.split("/").length + (path.startsWith(`${posix.dirname(from)}/`) ? 0 : 99);
  const nearest = ending.toSorted((a, b) => depth(a) - depth(b))[0];
  return preset === "obsidian" ? (is(written) ?? nearest) : (relative ?? is(written) ?? only);
}

test.each(["obsidian", "foam", "zk", "org-roam"])(
  "under the preset %s, namesakes steal no link, no name joins the scheme, and all is undone",
  async (preset) => {
    let run = 0;
    const place = { title: fc.constantFrom(...NAMES), dir: fc.constantFrom(".", "a", "a/b c", "é") };
    const step = fc.oneof(
      fc.record({ on: index, title: place.title }),
      fc.record({ on: index, dir: place.dir }),
      fc.record({ on: index, tags: fc.subarray(TAGS) }),
      fc.record(place),
    );
    const property = fc.asyncProperty(
      fc.array(fc.record(place), { minLength: 2, maxLength: 4 }),
      fc.array(step, { minLength: 1, maxLength: 4 }),
      async (places, steps) => {
        const names = preset === "zk" ? { pattern: "{{slug}}" } : {};
        const vault = makeVault({}, { preset, names, notes_dir: join(home(), `${preset}-${run++}`) });
        const unlessTaken = (work) =>
          work.catch((error) => expect(error.message).toContain("already exists"));
        for (const params of places) await unlessTaken(vault.call("note.create", params));
        const first = Object.entries(vault.files());
        for (const [n, [from, head]] of first.entries()) {
          const links = await Promise.all(first.map(([to]) => vault.call("link.format", { to, from })));
          vault.write({
            [from]: `${head}note ${n}\n\n${links.map(({ text }) => `link ${text}\n`).join("")}`,
          });
        }
        const start = vault.files();
        const pathOfNote = (n) =>
          Object.entries(vault.files()).find(([, text]) => text.includes(`note ${n}\n`))[0];
        for (const { on, ...params } of steps) {
          const path = on === undefined ? undefined : pathOfNote(on % first.length);
          await unlessTaken(
            path ? vault.call("note.rename", { path, ...params }) : vault.call("note.create", params),
          );
          const now = vault.files();
          expect(Object.keys(now).filter((name) => /\d{8}T\d{6}|__/.test(name))).toEqual([]);
          for (const from of first.keys()) {
            const targets = [...now[pathOfNote(from)].matchAll(/^link (?:\[\[([^\]|]+)|\[.*\]\((.*)\))/gm)];
            const found = targets.map(([, wiki, inline]) =>
              preset === "org-roam"
                ? Object.keys(now).find((name) => now[name].includes(`${wiki.slice(3)}\n`))
                : leadsTo(preset, Object.keys(now), pathOfNote(from), wiki ?? decodeURIComponent(inline)),
            );
            expect(found).toEqual(first.map((_, to) => pathOfNote(to)));
          }
        }
        // Undo steps over a new note, which may then stand in its way.
        if (steps.some(({ on }) => on === undefined)) return;
        for (const _ of await vault.call("change.history")) await vault.call("change.undo");
        expect(vault.files()).toEqual(start);
      },
    );
    await fc.assert(property, {
      seed: Number(process.env.SEED ?? 1),
      numRuns: Number(process.env.RUNS ?? 15),
    });
  },
  300_000,
);
