// Every reference stands on a line of its own, which says where it must lead. No code of Twill's reads them.
import { join, posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { home, makeVault } from "../../support/vault";
import { slug, TITLES, url } from "./support";

const FOLDERS = ["", "a", "a/b c", "é"];
const same = (text) => text;
const doubled = [(text) => text.replaceAll("'", "''"), (text) => text.replaceAll("''", "'")];
const URL_FORM = { by: "path", anchor: "slug", escapes: [url, decodeURIComponent] };
const WIKI_FORM = { by: "name", anchor: "title", escapes: [same, same] };
const PATH_FORM = { by: "path", escapes: [same, same] };

/** `@` stands for the reference's label, and `*` for its target. */
const FORMS = [
  { ...URL_FORM, line: '@ [x](* "t")' },
  { ...URL_FORM, line: "[@]: *" },
  { ...URL_FORM, line: '@ <a href="*">x</a>' },
  { ...URL_FORM, line: "@ ![x](* =10x)" },
  { ...URL_FORM, line: "@ $5 [x](*) $6", above: "<details>\n" },
  { ...URL_FORM, line: "    @ [x](*)", above: "!!! note\n\n" },
  { ...URL_FORM, line: "@ [x](*)", above: "```ad-tip\n", below: "\n```" },
  { ...URL_FORM, line: "@ [x](denote:*)", by: "id" },
  { ...URL_FORM, line: "@ [x](*)", by: "here" },
  { ...WIKI_FORM, line: "@ [[*|x]]" },
  { ...WIKI_FORM, line: "@ ![[*]]" },
  { ...WIKI_FORM, line: "@: '[[*|x]]'", escapes: doubled, in: "front" },
  { ...PATH_FORM, line: '@: "*"', in: "front" },
  { ...PATH_FORM, line: "[[file:*][@]]", in: "org", anchor: "slug", mark: "::#" },
  { ...PATH_FORM, line: '#+include: "*" @', in: "org" },
  { ...PATH_FORM, line: '{"id":"@","file":"*"},', in: "canvas", by: "top" },
  { ...WIKI_FORM, line: '@: link("*")', in: "base" },
];

const index = fc.nat(20);
const note = fc.record({
  folder: fc.constantFrom(...FOLDERS),
  named: fc.boolean(),
  headings: fc.array(fc.constantFrom(...TITLES), { minLength: 1, maxLength: 3 }),
});
const reference = fc.record({
  form: fc.constantFrom(...FORMS),
  from: index,
  to: index,
  heading: fc.option(index, { freq: 3 }),
});
const change = fc.oneof(
  fc.record({ on: index, title: fc.constantFrom(...TITLES, "A (new) one") }),
  fc.record({ on: index, dir: fc.constantFrom(...FOLDERS, "new/deep") }),
  fc.record({ on: index, tags: fc.constant(["clay"]) }),
  fc.constant({ adopt: true }),
);

const pathOf = ({ folder, named, headings: [title] }, n) =>
  posix.join(folder, named ? `2026010${n + 1}T000000--${slug(title)}.md` : `${title}.md`);
const slugsOf = (titles) =>
  titles.map(slug).map((one, at, all) => {
    const repeats = all.slice(0, at).filter((other) => other === one).length;
    return repeats ? `${one}-${repeats}` : one;
  });

/** As Obsidian does it: beside the note, from the top, else the nearest. A tie finds nothing. */
function byName(paths, from, name) {
  const [folder, wanted] = [posix.dirname(from), `${name}.md`];
  const exact = [posix.join(folder, wanted), wanted].find((path) => paths.includes(path));
  const distance = (path) => path.split("/").length + (path.startsWith(`${folder}/`) ? 0 : 99);
  const [first, second] = paths
    .filter((path) => path.endsWith(`/${wanted}`))
    .sort((a, b) => distance(a) - distance(b));
  return exact ?? (second && distance(second) === distance(first) ? undefined : first);
}

function generate(notes, wishes) {
  const paths = notes.map(pathOf);
  const parts = notes.map(() => ({ front: "", body: "" }));
  const others = { org: "", canvas: "", base: "" };
  const references = wishes.flatMap(({ form, ...wish }, at) => {
    const from = wish.from % notes.length;
    const to = form.by === "here" ? from : wish.to % notes.length;
    const { headings, named } = notes[to];
    const source = form.in in others ? `a/other.${form.in}` : paths[from];
    const short = posix.basename(paths[to], ".md");
    const file = {
      path: posix.relative(`/${posix.dirname(source)}`, `/${paths[to]}`),
      name: [short, paths[to].slice(0, -3)].find((name) => byName(paths, source, name) === paths[to]),
      id: named ? short.slice(0, 15) : undefined,
      top: paths[to],
      here: "",
    }[form.by];
    const wished = form.anchor && wish.heading !== null ? wish.heading % headings.length : undefined;
    if (file === undefined || (form.by === "here" && wished === undefined)) return [];
    const heading =
      form.anchor === "title" && wished !== undefined ? headings.indexOf(headings[wished]) : wished;
    const anchor =
      heading === undefined
        ? ""
        : (form.mark ?? "#") + (form.anchor === "slug" ? slugsOf(headings) : headings)[heading];
    const line = form.line.replace("@", `ref${at}x`).replace("*", () => form.escapes[0](file + anchor));
    if (form.in in others) others[form.in] += `${line}\n`;
    else if (form.in) parts[from].front += `${line}\n`;
    else
      parts[from].body +=
        `${form.above ?? ""}${line}${form.below ?? ""}\n\nkept $k[[${short}]]$ \`[x](${url(file)})\`\n\n`;
    return [{ label: `ref${at}x`, form, to, heading }];
  });
  const files = notes.map(({ headings }, n) => [
    paths[n],
    `---\nnote: ${n}\n${parts[n].front}---\n${headings.map((title, at) => `${at ? "##" : "#"} ${title}\n\n`).join("")}${parts[n].body}`,
  ]);
  const rest = {
    "a/other.org": others.org,
    "a/other.canvas": `{"nodes":[\n${others.canvas}{}]}`,
    "a/other.base": others.base,
  };
  return { references, files: { ...Object.fromEntries(files), ...rest } };
}

/** The note and the heading that a reference leads to now. */
function destination(files, { label, form }) {
  const literal = form.line.replace(/[$()[\]{}|+]/g, "\\$&");
  const pattern = new RegExp(`^${literal.replace("@", label).replace("*", "(.*)")}$`, "m");
  const [from, text] = Object.entries(files).find(([, one]) => one.includes(label));
  const [file, anchor] = form.escapes[1](pattern.exec(text)[1]).split(form.mark ?? "#");
  const paths = Object.keys(files);
  const path = {
    path: posix.join(posix.dirname(from), file),
    name: byName(paths, from, file),
    id: paths.find((one) => posix.basename(one).startsWith(file)),
    top: file,
    here: from,
  }[form.by];
  const to = Number(/^note: (\d)/m.exec(files[path] ?? "")?.[1]);
  if (anchor === undefined) return { to, heading: undefined };
  const titles = [...(files[path] ?? "").matchAll(/^#+ (.*)/gm)].map(([, title]) => title);
  const [parent, child] = form.escapes[1](pattern.exec(text)[1]).split("#").slice(1);
  if (child) return { to, heading: titles[0] === parent ? titles.indexOf(child, 1) : -1 };
  const titled = form.anchor === "title" ? titles.indexOf(anchor) : -1;
  return { to, heading: titled < 0 ? slugsOf(titles).indexOf(anchor) : titled };
}

const keptLines = (files) =>
  Object.values(files)
    .flatMap((text) => text.match(/^kept .*/gm) ?? [])
    .sort();

test("after any change each reference leads where it did, check finds nothing, and undo restores every byte", async () => {
  let run = 0;
  const property = fc.asyncProperty(
    fc
      .array(note, { minLength: 2, maxLength: 6 })
      .filter((notes) => new Set(notes.map(pathOf)).size === notes.length),
    fc.array(reference, { minLength: 6, maxLength: 16 }),
    fc.array(change, { minLength: 1, maxLength: 4 }),
    async (notes, wishes, changes) => {
      const { references, files } = generate(notes, wishes);
      const vault = makeVault(files, { notes_dir: join(home(), `notes-${run++}`) });
      for (const { on, adopt, ...params } of changes) {
        const [path] = Object.entries(vault.files()).find(([, text]) =>
          text.includes(`note: ${(on ?? 0) % notes.length}`),
        );
        const call = adopt
          ? vault.call("note.adopt", { paths: ["."] })
          : params.dir === undefined
            ? vault.call("note.rename", { path, ...params })
            : vault.call("note.update", { paths: [path], ...params });
        await call.catch((error) => expect(error.message).toContain("already exists"));
        const now = vault.files();
        for (const { to, heading, ...one } of references)
          expect(destination(now, one), one.form.line).toEqual({ to, heading });
        expect(keptLines(now)).toEqual(keptLines(files));
        expect(await vault.call("vault.check")).toEqual([]);
      }
      for (const _ of await vault.call("change.history")) await vault.call("change.undo");
      expect(vault.files()).toEqual(files);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 40) });
}, 300_000);
