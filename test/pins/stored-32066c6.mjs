// The links and project files that release 32066c6 was asked to write. The tests read the files, and not these settings.
import { readFileSync } from "node:fs";
import { LAYOUTS, SIMULATED } from "./tables.mjs";

export const STORED_FOLDER = "test/fixtures/format-1-32066c6";

const RUN = { draws: 999, seed: 11 };
const SPLIT = { ...RUN, outcome: "y", block: ["block"], layout: "a / b" };
const TWO_FACTORS = { ...RUN, outcome: "y", factorA: "a", factorB: "b", wholePlot: ["plot"] };
const SUBSAMPLED = {
  ...TWO_FACTORS,
  block: ["block"],
  wholePlot: ["a"],
  subPlot: ["piece"],
  baselineA: "a2",
  levelsB: ["b2", "b1"],
};
const CONTRASTS = {
  contrastSets: ["simple-b"],
  contrasts: [
    { name: "by place", weights: [1, "-1/2", "-1/2", 0] },
    {
      name: "by name",
      weights: [
        { a: "a2", b: "b1", weight: 1 },
        { a: "a1", b: "b2", weight: -1 },
      ],
    },
  ],
};

export const MANUSCRIPT = {
  titles: { y: "Simulated grain", a: "Watering" },
  units: { y: "t/ha" },
  decimals: { y: 3 },
  reportTitle: "A simulated trial",
  tableTitle: "Simulated means",
  figureTitles: { y: "Grain by treatment" },
  tableError: "both",
  tableCombinations: "all",
};

const simulated = (table, settings) => ({ name: "simulated.csv", table, settings });

/** A link to an example carries no data. */
const example = (name, settings) => ({
  name,
  table: readFileSync(`public/examples/${name}`, "utf8"),
  settings: { ...RUN, ...settings },
  withoutData: true,
});

/** By route. The page shares a route with no settings, here null, as its bare address. */
export const LINKS = {
  data: simulated(LAYOUTS.split, { ...SPLIT, leaveOut: { b: ["b3"] }, unused: ["x"], leaveOutValues: { y: [3] } }),
  overview: simulated(LAYOUTS.sites, { ...SPLIT, outcomes: ["y", "z"], by: ["site"], falseDiscovery: true }),
  results: simulated(LAYOUTS.subsamples, SUBSAMPLED),
  anova: example("simulated-strips.csv", { outcome: "yield", block: ["block"], layout: "tillage * lime" }),
  intervals: simulated(SIMULATED.twoLevels, { ...TWO_FACTORS, baselineB: "b2", frtIntervals: true, level: 0.9 }),
  means: simulated(LAYOUTS.doses, { ...SPLIT, layout: "a / dose", maxOrder: 1, curves: { dose: "parabola" } }),
  contrasts: simulated(LAYOUTS.severalUnits, { ...TWO_FACTORS, ...CONTRASTS, levelsA: ["a2", "a1"] }),
  schemes: simulated(SIMULATED.twoLevels, { ...TWO_FACTORS, covariates: ["x"], scheme: "ag.x.F", se: "CR1" }),
  compare: example("oats.csv", {
    outcome: "yield",
    block: ["block"],
    factorA: "variety",
    factorB: "nitrogen",
    wholePlot: ["variety"],
    baselineA: "Victory",
    levelsB: ["0.6cwt", "0.4cwt"],
  }),
  manuscript: simulated(LAYOUTS.small, { ...SPLIT, ...MANUSCRIPT, transform: { y: "log" } }),
  lessons: null,
  lab: {
    views: {
      lab: { population: "own", schemes: ["wls"], effect: "B", se: "CR2", reps: 30, seed: 6, wholePlots: 16, icc: 0.6 },
    },
  },
  plan: {
    views: {
      plan: {
        outcomes: ["yield", "height"],
        factors: [
          { id: "A", name: "water", levels: ["dry", "wet"] },
          { id: "B", name: "tillage", levels: ["disc", "plough"] },
          { id: "C", name: "seed", levels: ["old", "new"] },
        ],
        layout: "A * B / C",
        sites: ["north", "south"],
        blocked: true,
        replicates: 2,
        unitsPerLevel: 1,
        fieldWidth: 4,
        effects: { A: 1, B: 0.5, C: 2, AC: 1 },
        goals: ["A", "AC"],
        power: 0.9,
        seed: 8,
      },
    },
  },
  methods: null,
};

export const PROJECTS = {
  "two-factors": simulated(LAYOUTS.subsamples, { ...SUBSAMPLED, ...CONTRASTS, modelBased: true }),
  "no-whole-plot-column": simulated(LAYOUTS.small, { ...TWO_FACTORS, block: ["block"], wholePlot: [] }),
  layout: simulated(LAYOUTS.sites, {
    ...SPLIT,
    site: ["site"],
    baseline: { a: "a2" },
    levels: { b: ["b2", "b1"] },
    lead: "classical",
  }),
  series: simulated(LAYOUTS.small, {
    ...SPLIT,
    ...MANUSCRIPT,
    outcomes: ["y", "count"],
    transform: { count: "sqrt+0.5" },
  }),
  curves: simulated(LAYOUTS.repeated, {
    ...RUN,
    outcome: "y",
    layout: "a@plot / week",
    notRandomized: ["week"],
    terms: ["a", "week"],
    curves: { week: "line" },
    compare: "dunnett",
  }),
};
