import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { layoutFiles } from "../scripts/layout-files.ts";
import { formatCount } from "../src/base/text.ts";
import { LAYOUT_KINDS } from "../src/display/pictures/layout-kinds.ts";
import { LIMITS } from "../src/intake/limits.ts";

const page = readFileSync("docs/layouts.md", "utf8");

test("the docs show each kind of layout with its flags, as scripts/make-layout-pictures.mjs draws it today", () => {
  for (const [name, svg] of layoutFiles()) expect(readFileSync(`docs/layouts/${name}`, "utf8"), name).toBe(svg);
  for (const { id, layout, flags } of LAYOUT_KINDS)
    expect(page).toContain(`(layouts/${id}.svg)\n\n\`${`--layout "${layout}" ${flags}`.trim()}\``);
});

test("the docs state the limits on layouts", () => {
  const stated = Array.from(page.split("## Limits")[1].matchAll(/\| ([\d,]+) +\|/g), ([, count]) => count);
  const { factors, stages, strata, terms, cells, designBasedCells } = LIMITS;
  expect(stated).toEqual([factors, stages, strata, terms, cells, designBasedCells].map((limit) => formatCount(limit)));
});
