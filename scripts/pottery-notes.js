// More notes for the demo vault, so that its graph is worth a picture.
import fs from "node:fs";
import { join } from "node:path";

/** By tag. The first of each is the hub that the others link to. */
const TOPICS = {
  glaze:
    "Glaze chemistry,Ash glaze,Celadon,Shino,Oribe,Copper red,Rutile blue,Cobalt,Iron oxide,Feldspar,Silica,Crazing,Crawling,Line blends,Test tiles",
  firing: "Kilns,Bisque,Cone 6,Cone 10,Reduction,Raku,Wood firing,Dampers,Dunting,Slow cooling,Soda firing",
  form: "Throwing,Centring,Trimming,Handles,Lids,Mugs,Tea bowls,Foot rings,Coil building,Slabs,Spouts",
  clay: "Clay bodies,Porcelain,Stoneware,Kaolin,Grog,Wedging,Slips,Drying,Wild clay,Reclaim",
  studio: "The shop,Pricing,Commissions,Spring market,Classes,Suppliers,Dust safety,Packing",
  reading: "Reading list,Mingei,Bizen,Song wares,Salt glaze,Slipware,Delft",
};

/** @param {string} folder */
export function addPotteryNotes(folder) {
  const groups = Object.entries(TOPICS).map(([tag, list]) => ({ tag, titles: list.split(",") }));
  for (const [place, { tag, titles }] of groups.entries()) {
    const beside = groups[(place + 1) % groups.length]?.titles ?? [];
    for (const [index, title] of titles.entries()) {
      const targets =
        index === 0
          ? ["Kiln log"]
          : [
              titles[0],
              index % 3 > 0 && titles[(index * 2) % titles.length],
              index % 5 === 1 && beside[index],
            ];
      const links = targets.filter((one) => one && one !== title).map((one) => `[[${one}]]`);
      fs.writeFileSync(join(folder, `${title}.md`), `#${tag}\n\nSee ${links.join(", ")}.\n`);
    }
  }
}
