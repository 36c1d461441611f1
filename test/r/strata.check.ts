// Runs in R the exported scripts of simulated trials with times, sites, crossed blocks and stages without a factor.
import { expect, test } from "vitest";
import { reportText } from "../reports.ts";
import { scriptInR } from "./in-r.ts";

const PERIODS = { crossBlock: "period", notRandomized: ["period"] };

const inR = (name, ...more) => scriptInR(reportText(name), ...more);

test.each([
  ["latin-square", { outcome: "yield", layout: "irrig/variety", block: ["row"], crossBlock: "col" }],
  ["crossover", { outcome: "auc", layout: "formulation", block: ["subject"], ...PERIODS }],
  ["stepped-wedge", { outcome: "score", layout: "care", block: ["clinic"], ...PERIODS }],
  ["effects-vary-by-site", { outcome: "y", layout: "trt", site: ["site"], block: ["block"], random: "site" }],
  ["pupils-in-classes", { outcome: "score", layout: "Group@Class/@Subject/Time", notRandomized: ["Time"] }],
])("R has the mixed model's F tests of %s", async (name, given) => {
  const { analysis, printed } = await inR(name, given, "mixed_tests$f");
  expect(printed.map((f, at) => f / analysis.terms[at].mixed.f)).toEqual(
    analysis.terms.map(() => expect.closeTo(1, 3)),
  );
});

test.each([
  [
    "spread-grows-with-time",
    { layout: "trt*week", block: ["block"], notRandomized: ["week"] },
    "times_6$mixed_effects",
    -1,
  ],
  [
    "slopes-differ-by-animal",
    { layout: "trt@id/day", notRandomized: ["day"], amounts: ["day"] },
    "times_2$mixed_effects",
    -1,
  ],
  ["one-noisy-site", { layout: "trt", site: ["site"], block: ["block"] }, "own_errors", 1],
])("R has the separate errors of %s", async (name, given, table, term) => {
  const { analysis, printed } = await inR(name, { outcome: "y", ...given }, `unlist(tail(${table}, 1)[-1])`);
  const { estimate, se, df } = analysis.terms.at(term).effects.at(-1).reported;
  expect(printed).toEqual([estimate, se, df].map((value) => expect.closeTo(value, 3)));
});

test.each([
  [
    "spread-grows-with-time",
    { layout: "trt*week", block: ["block"], notRandomized: ["week"] },
    "time_effect_5$level",
    1,
  ],
  ["one-noisy-site", { layout: "trt", site: ["site"], block: ["block"] }, "unlist(tail(site_effects, 1)[-1])", 0],
])("R has the main effects of the times or sites of %s", async (name, given, wanted, term) => {
  const { analysis, printed } = await inR(name, { outcome: "y", ...given }, wanted);
  const { estimate, se, df } = analysis.terms[term].effects.at(-1).reported;
  expect(printed).toEqual([estimate, se, df].map((value) => expect.closeTo(value, 2)));
});

test("R has the ANOVA of a stepped wedge", async () => {
  const given = { outcome: "score", layout: "care", block: ["clinic"], ...PERIODS };
  const { analysis, printed } = await inR("stepped-wedge", given, "anova_table$f[1]");
  expect(printed[0]).toBeCloseTo(analysis.terms[0].anova.f, 5);
});

// Debian has no mmrm, so MMRM_RSCRIPT names an Rscript that does.
test.runIf(process.env.MMRM_RSCRIPT)("mmrm has the errors of every effect with drop-outs", async () => {
  const given = { outcome: "y", layout: "arm@id/visit", notRandomized: ["visit"] };
  const { analysis, printed } = await inR("drop-outs", given, "t(own_errors[-1])", process.env.MMRM_RSCRIPT);
  const ours = analysis.terms.flatMap(({ effects }) =>
    effects.flatMap(({ reported: { estimate, se, df } }) => [estimate, se, df]),
  );
  expect(printed.map((value, at) => value / ours[at])).toEqual(ours.map(() => expect.closeTo(1, 2)));
});
