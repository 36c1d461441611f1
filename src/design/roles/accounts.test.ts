import { expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { csvOf, simulatedTrial } from "../../../test/trials.ts";

const GIVEN = { outcome: "y", layout: "A / B", block: ["block"], assumed: true };
const LEVELS = { A: 2, B: 3, C: 2 };

test.each([
  ["A / B / C", ["inside the smallest plots", "in strips across each block"], ["A / B / C", "(A / B) * C"]],
  ["A+C / B", ["on the whole-plots"], ["A+C / B"]],
])("a factor that is left out of %s is offered at each place where it could lie", async (layout, places, layouts) => {
  const text = csvOf(simulatedTrial(layout, LEVELS, { blocks: 4 }).map((row) => ({ ...row, plot: row.A + row.C })));
  const given = { ...GIVEN, ...(places.length === 1 ? { layout: "A@plot / B" } : { unused: ["plot"] }) };
  const { fixes } = (await analysed(text, given)).notes.find(({ code }) => code === "unused-column");
  expect(fixes.map(({ label }) => label)).toEqual([
    ...places.map((place) => `Add C as a factor ${place}`),
    "C plays no part",
  ]);
  for (const [at, meant] of layouts.entries()) {
    const [fixed, stated] = [
      { ...given, ...fixes[at].change },
      { ...GIVEN, layout: meant, unused: ["plot"] },
    ];
    const [got, wanted] = await Promise.all([fixed, stated].map((settings) => analysed(text, settings)));
    expect(got.terms.map(({ anova }) => anova.p.toPrecision(8))).toEqual(
      wanted.terms.map(({ anova }) => anova.p.toPrecision(8)),
    );
  }
});
