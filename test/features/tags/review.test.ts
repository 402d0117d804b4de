import { expect, test } from "vitest";
import { makeVault } from "../../support/vault";

test("the review pairs near-duplicate tags with the more used, and lists the rare rest", async () => {
  const common = "recipe_story_cafe_glaze_pottery_y2024_cat";
  const vault = makeVault({
    [`a__${common}.md`]: "",
    [`b__${common}.md`]: "",
    "c__recipes_stories_café_galze_potery_y2025_car.md": "",
  });
  const { similar, rare } = await vault.call("tag.review");
  expect(similar.map(({ tag, like }) => `${tag} ${like.tag}`)).toEqual([
    "café cafe",
    "galze glaze",
    "potery pottery",
    "recipes recipe",
    "stories story",
  ]);
  expect(rare).toEqual([
    { tag: "car", count: 1 },
    { tag: "y2025", count: 1 },
  ]);
});
