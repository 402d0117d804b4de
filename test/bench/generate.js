// A seeded vault, with the truth about it that the benchmark checks its answers against.
import fs from "node:fs";
import { join } from "node:path";

const [TAGS, WORDS, LINKS, NOTE_BYTES] = [200, 5000, 5, 2500];
const SYLLABLES = "ba ce di fo gu ha je ki lo mu na pe ri so tu va we xi yo zu".split(" ");
const RARE_WORD = "quartzite";
const SCARCE_WORD = "feldspar";
const COMMON_WORD = "the";

function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

const word = (n) => [1, 20, 400].map((place) => SYLLABLES[Math.floor(n / place) % 20]).join("");

/** Notes of about 2.5 kB, with 3 of 200 tags and 5 links: 70% by path, to a few hubs and a long tail. */
export function generate(dir, size) {
  const random = seeded(size);
  const below = (limit) => Math.floor(random() * limit);
  const skewed = (limit) => Math.floor(random() ** 2 * limit);
  const notes = Array.from({ length: size }, (_, n) => {
    const id = new Date(Date.UTC(2010, 0, 1) + n * 4_321_000).toISOString().replace(/[-:]|\..*/g, "");
    const words = [below(WORDS), below(WORDS), below(WORDS)].map(word);
    const tags = new Set();
    while (tags.size < 3) tags.add(word(skewed(TAGS)));
    const name = `${id}--${words.join("-")}__${[...tags].sort().join("_")}.md`;
    return { id, name, title: words.join(" "), tags: [...tags], links: 0, referrers: new Set() };
  });
  const rare = new Set(Array.from({ length: 12 }, () => below(size)));
  const sentence = () =>
    `${Array.from({ length: 12 }, (_, at) => (at % 6 ? word(skewed(WORDS)) : COMMON_WORD)).join(" ")}.`;

  fs.mkdirSync(dir, { recursive: true });
  for (const [n, note] of notes.entries()) {
    let text = `# ${note.title}\n\n${rare.has(n) ? `${RARE_WORD}\n\n` : ""}`;
    for (let link = 1; link <= LINKS; link++) {
      while (text.length < (NOTE_BYTES * link) / LINKS - 130) text += `${sentence()}\n`;
      // One link in twenty leads to a hub, and the biggest gets about 3% of all notes.
      const target = notes[random() < 0.05 ? skewed(size < 50_000 ? 70 : 160) : below(size)];
      target.links++;
      target.referrers.add(n);
      text += `See [${target.title}](${random() < 0.7 ? target.name : `denote:${target.id}`}).\n\n`;
    }
    fs.writeFileSync(join(dir, note.name), n % 100 ? text : `${text}${SCARCE_WORD}\n`);
  }

  const facts = ({ id, name, title, links, referrers }) => ({
    id,
    name,
    title,
    links,
    files: referrers.size,
  });
  const typed = `${notes[size >> 1].title.split(" ")[0]} _${notes[size >> 1].tags[0]}`;
  const tagCounts = {};
  for (const { tags } of notes) for (const tag of tags) tagCounts[tag] = (tagCounts[tag] ?? 0) + 1;
  const keystrokes = [...typed].map((_, at) => {
    const query = typed.slice(0, at + 1);
    const [text, tag = ""] = query.split(/ _?/);
    const matches = (note) =>
      note.name.toLowerCase().includes(text) && note.tags.some((one) => one.startsWith(tag));
    return { query, total: notes.filter(matches).length };
  });
  return {
    size,
    oldest: notes[0].name,
    hub: facts(notes.reduce((best, note) => (note.links > best.links ? note : best))),
    typical: Array.from({ length: 41 }, () => facts(notes[200 + below(size - 200)])),
    keystrokes,
    tagCounts,
    rare: { word: RARE_WORD, notes: rare.size },
    scarce: { word: SCARCE_WORD, notes: Math.ceil(size / 100) },
    common: COMMON_WORD,
    sentence: `${word(0)} ${COMMON_WORD} ${[41, 702, 2503, 4004].map(word).join(" ")}`,
  };
}

/** The same vault as Obsidian would hold it. Its biggest hub is Index.md, and every note has that word. */
export function generatePlain(dir, size) {
  const truth = generate(dir, size);
  const names = fs.readdirSync(dir).sort();
  const stemOf = (name, n) =>
    name === truth.hub.name ? "Index" : `${/--(.*)__/.exec(name)[1].replaceAll("-", " ")} ${n}`;
  const stems = new Map(names.map((name, n) => [name.slice(0, 15), stemOf(name, n)]));
  for (const name of names) {
    const [inline, ...listed] = /__(.*)\.md/.exec(name)[1].split("_");
    const text = fs
      .readFileSync(join(dir, name), "utf8")
      .replace(/^# .*/, `---\ntags: [${listed.join(", ")}]\n---\nOn the index of #${inline}.`)
      .replace(/\[[^\]\n]*\]\((?:denote:)?(\w{15})[^)]*\)/g, (_, id) => `[[${stems.get(id)}]]`);
    fs.rmSync(join(dir, name));
    fs.writeFileSync(join(dir, `${stems.get(name.slice(0, 15))}.md`), text);
  }
  const plain = (note) => ({ ...note, name: `${stems.get(note.id)}.md`, title: stems.get(note.id) });
  return { ...truth, hub: plain(truth.hub), typical: truth.typical.map(plain) };
}
