// Lists show notes as people know them, and find them by a few of their letters.
import { expect, test } from "vitest";
import { startNvim } from "../../support/nvim";
import { makeVault } from "../../support/vault";

const KILN = "20260101T090000--kiln-log__clay.md";
const GLAZE = "20260102T090000--glaze-tests-round-2__clay_glaze.md";
const UNTITLED = "20260103T090000.md";
const files = {
  [KILN]: "# Kiln log\n",
  [GLAZE]: `# Glaze tests: round 2\n\nAs [the log](${KILN}) says.\n`,
  [UNTITLED]: "- Buy cobalt\n\nSee [[denote:20260101T090000]] and [[denote:20260102T090000]].\n",
};

test("pickers, backlinks and the index show titles as they are spelled, and prose", async () => {
  const nvim = await startNvim({ files, open: KILN });
  await nvim.type(" nf");
  await nvim.sees(/Buy cobalt {2}2026-01-03.*\n.*Glaze tests: round 2 {2}2026-01-02 {2}#clay #glaze/);
  await nvim.type("<Esc>");
  await nvim.seesNo("F1 keys");
  await nvim.type(" nb");
  await nvim.sees(/Glaze tests: round 2:3 +As the log says\./);
  await nvim.sees(/Buy cobalt:3 +See Kiln log and Glaze tests: round 2\./);
  await nvim.type("<Esc>");
  await nvim.seesNo("F1 keys");
  await nvim.type(" nvi");
  await nvim.sees(/- Buy cobalt[\s\S]*- Glaze tests: round 2.*#clay #glaze/);
});

test("the link picker offers the current note last", async () => {
  const nvim = await startNvim({ files, open: UNTITLED });
  await nvim.type(" nl");
  await nvim.sees(/Glaze tests.*2026-01-02.*\n.*Kiln log.*\n.*Buy cobalt/);
});

test("a few letters find a note, above the row that makes a new one", async () => {
  const many = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`kiln log ${at}.md`, ""]));
  const nvim = await startNvim({ files: { ...files, ...many } });
  await nvim.type(" nfklnlog");
  await nvim.sees(/Kiln log {2}2026-01-01[\s\S]*New note “klnlog”/);
  await nvim.type("<CR>");
  await expect.poll(nvim.name).toBe(nvim.path(KILN));
});

test("note.find is fuzzy only when it is asked to be, and nothing matches", async () => {
  const vault = makeVault({ ...files, "pots.md": "---\naliases: [Töpferei]\n---\n" });
  const titles = async (query, more = { fuzzy: true }) =>
    (await vault.call("note.find", { query, ...more })).notes.map((note) => note.full_title);
  expect(await titles("klnlog", {})).toEqual([]);
  for (const [query, expected] of Object.entries({
    klnlog: ["Kiln log"],
    "rnd glz": ["Glaze tests: round 2"],
    tpfrei: ["pots"],
    log: ["Kiln log"],
    "klnlog _glaze": [],
    "klnlog !kiln": [],
    goln: [],
    ilg: [],
  }))
    expect(await titles(query), query).toEqual(expected);
});

test("a name that only starts like an identifier is matched in any case", async () => {
  const vault = makeVault({ "20260101Talk.md": "" });
  const total = async (query) => (await vault.call("note.find", { query })).total;
  expect([await total("--talk"), await total("!--talk")]).toEqual([1, 0]);
});

test("a caption tells notes of one title apart", async () => {
  const vault = makeVault({ "a/plan.md": "# The plan\n#todo", "20260101T090000==1a--pot.png": "" });
  const { notes } = await vault.call("note.find", { labels: true, attachments: true });
  expect(notes.map(({ caption }) => caption.map(([text]) => text).join(""))).toEqual([
    "The plan  #todo  a/plan",
    "1a  Pot.png  2026-01-01",
  ]);
  const brief = await vault.call("note.find", { brief: true, attachments: true });
  expect(brief).toEqual({ total: 2, notes: notes.map(({ path, caption }) => ({ path, caption })) });
});
