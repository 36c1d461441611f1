// What is pinned of release 32066c6. Each case runs on a build: the release when it is recorded, and today's when it is
// tested. A case that varies another keeps only the parts of the result that it is about.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LINKS, MANUSCRIPT, PROJECTS, STORED_FOLDER } from "./stored-32066c6.mjs";
import { LAYOUTS, SIMULATED } from "./tables.mjs";

const RUN = { draws: 999, seed: 7, workers: 1 };
const TABLES = { ...SIMULATED, ...LAYOUTS };
const SPLIT = { outcome: "y", block: ["block"], layout: "a / b" };
const DOSES = { layout: "a / dose" };
const REPEATED = { block: [], layout: "a@plot / week", notRandomized: ["week"] };
const IN_BLOCKS = { block: ["block"] };
const WITH_X = { covariates: ["x"] };

const pick = (object, keys) => Object.fromEntries(keys.filter((key) => key in object).map((key) => [key, object[key]]));

/** Only these fields of the analysis, and only these of each term. */
const only = (run, fields, termFields) => async (build) => {
  const analysis = await run(build);
  const terms = termFields && analysis.terms.map((term) => pick(term, ["label", ...termFields]));
  return { ...pick(analysis, fields), ...(terms && { terms }) };
};

const plain = (table, options) => (build) => build.analyze(TABLES[table], { ...RUN, ...SPLIT, ...options });
const modelled = (table, options) => plain(table, { modelBased: true, ...options });
const series = (table, options) => (build) => build.analyzeOutcomes(TABLES[table], { ...RUN, ...SPLIT, ...options });

const twoFactors = (table, options) => (build) =>
  build.analyze(TABLES[table], {
    ...RUN,
    ...{ outcome: "y", factorA: "a", factorB: "b", wholePlot: ["plot"], block: [], modelBased: true },
    ...options,
  });

/** With its columns guessed. */
const example = (name, options) => (build) =>
  build.analyze(readFileSync(`public/examples/${name}.csv`), { ...RUN, ...options });

const refused = (run) => (build) =>
  run(build).then(
    () => null,
    (refusal) => refusal.toProblem(),
  );

const verdicts = (run) => only(run, ["notes"], ["verdict", "smallestP"]);
const means = (run) => only(run, [], ["means"]);
const curves = (table, options) => only(plain(table, { ...DOSES, draws: 0, ...options }), ["notes", "curves"]);
const contrasts = (run) => async (build) => ({
  results: (await run(build)).results.map((result) => pick(result, ["scheme", "contrasts"])),
});
const scaled = (options, termFields = ["verdict", "effects", "means"]) =>
  only(modelled("small", { maxOrder: 1, ...options }), ["design", "notes", "scale", "anova", "strata"], termFields);

const cli = (build, ...words) =>
  execFileSync(process.execPath, [build.cli, "analyze", ...words, "--workers", "1"], { stdio: "pipe" });

/** What the lab or the planner makes of its stored settings. */
const OWN_VIEWS = {
  async lab(build, stored) {
    const { population, shape, effect, ...study } = build.labOf(stored);
    const options = { ...study, population: population === "own" ? shape : population, workers: 1 };
    return { effect, simulation: await build.simulate(options) };
  },
  plan(build, stored) {
    const plan = build.planOf(stored);
    return { ...pick(plan, ["goals", "power", "level", "plotCost"]), rehearsal: build.rehearsalOf(plan) };
  },
};

/** What a link opens to. How `readLink` spells the settings is no part of it. */
const link = (route) => async (build) => {
  const address = readFileSync(`${STORED_FOLDER}/link-${route}.txt`, "utf8").trim();
  const { snapshot, data } = address.includes("?") ? build.readLink(address) : { snapshot: { view: address.slice(2) } };
  const { view, file, settings, views } = snapshot;
  const opened = { view, isRoute: Boolean(build.routeOf(view)) };
  if (view in OWN_VIEWS) return { ...opened, ...(await OWN_VIEWS[view](build, views[view])) };
  if (!file) return opened;
  const isSeries = settings.outcomes.length > 0 || settings.by.length > 0;
  const bytes = data ?? readFileSync(`public/examples/${file.name}`);
  return {
    ...opened,
    file,
    hasData: data !== null,
    // These change no number, so no analysis shows them.
    ...(view === "manuscript" && { manuscript: pick(settings, Object.keys(MANUSCRIPT)) }),
    ...(await build[isSeries ? "analyzeOutcomes" : "analyze"](bytes, { ...settings, workers: 1 })),
  };
};

const project = (name) => (build) => JSON.parse(cli(build, `${STORED_FOLDER}/${name}.splitplot`, "--json"));

function titlesInReport(build) {
  const folder = mkdtempSync(join(tmpdir(), "pins-"));
  try {
    cli(build, `${STORED_FOLDER}/series.splitplot`, "--draws", "0", "--report", join(folder, "report.html"));
    const report = readFileSync(join(folder, "report.html"), "utf8");
    const { titles, units, reportTitle, tableTitle, figureTitles } = MANUSCRIPT;
    return [titles.y, titles.a, units.y, reportTitle, tableTitle, figureTitles.y].filter((text) =>
      report.includes(text),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const CASES = {
  "layout: split-split-plot": modelled("splitSplit", { layout: "a / b / c" }),
  "layout: split-split-plot, lost plots": modelled("splitSplitLost", { layout: "a / b / c", maxOrder: 2 }),
  "layout: strip-plot": modelled("strips", { layout: "a * b" }),
  "layout: strip-plot, a lost plot": modelled("stripsLost", { layout: "a * b" }),
  "layout: split strips": only(
    modelled("splitStrips", { layout: "a * b / c" }),
    ["design", "notes", "anova", "strata", "frt"],
    ["verdict", "designBased", "anova", "mixed", "smallestP", "effects"],
  ),
  "layout: joined factors": plain("joined", { layout: "a+b / c" }),
  "layout: sites with blocks": plain("sites", { site: ["site"] }),
  "layout: sites with unequal blocks": modelled("sitesUnequal", { site: ["site"], maxOrder: 2 }),
  "layout: repeated measures": modelled("repeated", REPEATED),
  "layout: repeated measures, dropouts": modelled("repeatedDropout", REPEATED),
  "layout: a nested factor": modelled("nested", { layout: "a / line" }),
  "layout: no split": modelled("unsplit", { layout: "a+b" }),
  "layout: one factor, unequal groups": modelled("oneFactor", { block: [], layout: "a@#" }),
  "layout: lost plots": modelled("splitLost"),
  "layout: a lost whole-plot": modelled("splitLostWholePlot"),
  "layout: an empty cell": modelled("emptyCell"),
  "layout: refused": refused(plain("nested", { layout: "line / a" })),

  "model: maxOrder": modelled("splitSplit", { layout: "a / b / c", maxOrder: 1 }),
  "model: terms": modelled("joined", { layout: "a+b / c", terms: ["a", "b", "c", "a:c"] }),
  "model: amounts": modelled("doses", { ...DOSES, amounts: ["dose"], terms: ["a", "dose", "dose:dose", "a:dose"] }),
  "model: a covariate, in strips": modelled("strips", { ...WITH_X, layout: "a * b", leaveOut: { b: ["b3"] } }),
  "model: a split covariate, lost plots": modelled("splitLost", { ...WITH_X, splitCovariates: true, maxOrder: 1 }),

  ...Object.fromEntries(
    ["auto", "studentized", "anova", "classical"].flatMap((lead) => [
      [`lead: ${lead}`, verdicts(plain("split", { lead }))],
      [`lead: ${lead}, unequal`, verdicts(twoFactors("twoLevels", { lead, modelBased: false }))],
    ]),
  ),
  "lead: without draws": verdicts(plain("split", { draws: 0 })),

  "two factors: unequal whole-plots": twoFactors("twoLevels"),
  "two factors: unequal in blocks": twoFactors("replicatedBlocks", IN_BLOCKS),
  "two factors: a covariate": twoFactors("completeBlocks", { ...IN_BLOCKS, ...WITH_X }),
  "two factors: no whole-plot variance": twoFactors("noPlotVariance"),
  "two factors: several units a level": twoFactors("severalUnitsInBlocks", IN_BLOCKS),
  "two factors: no blocks": twoFactors("severalUnits"),
  "two factors: single units, unequal groups": only(twoFactors("singleUnits"), ["modelBased"]),
  "two factors: contrasts": contrasts(
    twoFactors("manyLevels", {
      baselineB: "b3",
      levelsA: ["a3", "a1"],
      contrastSets: ["simple-a", "pairs-b"],
      contrasts: [{ name: "by place", weights: [1, "-1/2", "-1/2", 0, 0, 0, 0, 0, 0] }],
    }),
  ),
  "two factors: contrasts, from a layout": contrasts(
    plain("doses", { ...DOSES, contrastSets: ["trend-b", "pairs-a"] }),
  ),

  "series: outcomes": series("small", { outcomes: ["y", "z"], modelBased: true, maxOrder: 1 }),
  "series: by": series("sitesUnequal", { by: ["site"] }),
  "series: falseDiscovery": only(series("sites", { outcomes: "all", by: ["site"], falseDiscovery: true }), [
    "outcomes",
    "by",
    "notes",
    "overview",
  ]),
  "series: one refused": series("small", { outcomes: ["y", "count"], transform: "log", draws: 0 }),

  ...Object.fromEntries(
    Object.entries({ tukey: 0, lsd: 0, dunnett: 0, randomization: RUN.draws }).flatMap(([compare, draws]) => [
      [`compare: ${compare}`, means(modelled("split", { compare, draws, baseline: { b: "b2" } }))],
      [`compare: ${compare}, unequal`, means(twoFactors("manyLevels", { compare, draws, leaveOut: { b: ["b3"] } }))],
    ]),
  ),

  "curves: auto": curves("doses", { curves: { dose: "auto" } }),
  "curves: line": curves("doses", { maxOrder: 1, curves: { dose: "line" } }),
  "curves: cubic": curves("doses", { maxOrder: 1, curves: { dose: "cubic" } }),
  "curves: parabola, lost plots": curves("dosesLost", { curves: { dose: "parabola" } }),
  "curves: with amounts": curves("doses", { amounts: ["dose"], curves: { dose: "auto" } }),

  "transform: log": scaled({ transform: "log", maxOrder: null }),
  "transform: log+1": scaled({ outcome: "count", transform: "log+1" }),
  "transform: sqrt": scaled({ outcome: "count", transform: { count: "sqrt" } }),
  "transform: logit": scaled({ outcome: "share", transform: "logit" }),
  "transform: rank": scaled({ transform: "rank" }),
  "transform: log of zero": refused(plain("small", { outcome: "count", transform: "log" })),

  "wild: found": only(plain("wild"), ["notes", "wild"], ["verdict"]),
  "wild: left out": only(plain("wild", { leaveOutValues: { y: [11] } }), ["design", "notes"], ["verdict", "anova"]),
  "wild: kept": async (build) => {
    const { notes, wild = null } = await plain("wild", { keepValues: { y: [11] } })(build);
    return { notes, wild };
  },

  ...Object.fromEntries(
    ["split-split", "strips", "repeated"].map((name) => [
      `example: ${name}`,
      only(
        example(`simulated-${name}`, { modelBased: true }),
        ["design", "columns", "notes", "anova", "strata", "frt"],
        ["verdict", "designBased", "anova", "mixed", "smallestP"],
      ),
    ]),
  ),

  ...Object.fromEntries(Object.keys(LINKS).map((route) => [`link: ${route}`, link(route)])),
  ...Object.fromEntries(Object.keys(PROJECTS).map((name) => [`project: ${name}`, project(name)])),
  "project: titles in the report": titlesInReport,
};
