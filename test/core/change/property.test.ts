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
          expect(text.replace(TARGET, "")).toBe(textOf(notes, n).replace(TARGET, ""));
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
