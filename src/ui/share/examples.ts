import type { Settings } from "../../base/settings.ts";
import { spellSplit } from "../../design/roles/two-factor.ts";

export interface Example {
  file: string;
  title: string;
  kind: string;
  description: string;
  credit: string;
  /** Relative sizes of a few whole-plots, for the thumbnail. `shares` gives, by level, the second of two parts. */
  sketch: { sizes: number[]; levels: number; parts: number; shares?: number[] };
  settings: Partial<Settings>;
}

const SIMULATED = "Simulated data.";

export const EXAMPLES: Example[] = [
  {
    file: "cake.csv",
    title: "Chocolate cakes",
    kind: "Balanced",
    description: "45 batches of batter from three recipes, each split over six oven temperatures.",
    credit: "Cook (1938), as given by Cochran and Cox (1957).",
    sketch: { sizes: Array(12).fill(1), levels: 3, parts: 6 },
    settings: {
      outcome: "angle",
      ...spellSplit({ factors: ["recipe"], ids: ["recipe", "replicate"] }, { factors: ["temperature"] }),
    },
  },
  {
    file: "oats.csv",
    title: "Oats field trial",
    kind: "In blocks",
    description: "Three varieties sown in each of six blocks, with four doses of nitrogen in every plot.",
    credit: "Yates (1935).",
    sketch: { sizes: [1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 1], levels: 3, parts: 4 },
    settings: {
      outcome: "yield",
      ...spellSplit({ factors: ["variety"], ids: ["variety"] }, { factors: ["nitrogen"] }),
      block: ["block"],
    },
  },
  {
    file: "simulated-lab.csv",
    title: "Laboratory study",
    kind: "Unequal sizes",
    description: "18 mice on three diets, with anything from a handful to hundreds of cells measured in each.",
    credit: SIMULATED,
    sketch: { sizes: [1, 0.7, 0.8, 0.5, 0.35, 0.55, 0.3, 0.2, 0.3, 0.15, 0.12, 0.18], levels: 3, parts: 2 },
    settings: { outcome: "cell_area", ...spellSplit({ factors: ["diet"], ids: ["mouse"] }, { factors: ["gene"] }) },
  },
  {
    file: "simulated-survey.csv",
    title: "Household survey",
    kind: "Covariates",
    description: "160 villages with or without a savings group, and text reminders for some households in each.",
    credit: SIMULATED,
    sketch: { sizes: [0.6, 0.9, 0.7, 1, 0.5, 0.8, 0.95, 0.6, 0.75, 0.55, 0.9, 0.7], levels: 2, parts: 2 },
    settings: {
      outcome: "savings",
      ...spellSplit({ factors: ["programme"], ids: ["village"] }, { factors: ["reminder"] }),
      covariates: ["savings_before", "household_size", "region"],
    },
  },
  {
    file: "simulated-bed-nets.csv",
    title: "Bed nets",
    kind: "Spillovers",
    description: "60 villages where 0, 30 or 70% of households are offered a net, and some leave it unused.",
    credit: SIMULATED,
    sketch: {
      sizes: [0.7, 1, 0.8, 0.5, 0.65, 0.95, 0.9, 0.55, 0.6, 0.75, 0.85, 1],
      levels: 3,
      parts: 2,
      shares: [0, 0.3, 0.7],
    },
    settings: {
      outcome: "fever_days",
      ...spellSplit({ factors: ["coverage"], ids: ["village"] }, { factors: ["offered_net"] }),
      baseline: { coverage: "none", offered_net: "no" },
      covariates: ["fever_days_before"],
      shares: { none: 0, low: 0.3, high: 0.7 },
      takeUp: "used_net",
    },
  },
];

/** Experiments with more than the paper's two stages. All are simulated. */
export const LAYOUT_EXAMPLES: Pick<Example, "file" | "title" | "settings">[] = [
  {
    file: "simulated-split-split.csv",
    title: "a split-split-plot",
    settings: {
      outcome: "yield",
      layout: "irrigation / nitrogen / variety",
      block: ["block"],
      baseline: { irrigation: "rainfed" },
    },
  },
  {
    file: "simulated-strips.csv",
    title: "a strip-plot with a lost plot",
    settings: { outcome: "yield", layout: "tillage * lime", block: ["block"] },
  },
  {
    file: "simulated-repeated.csv",
    title: "repeated measures",
    settings: { outcome: "weight", layout: "feed@calf / week", notRandomized: ["week"] },
  },
  {
    file: "simulated-weeds.csv",
    title: "counts of weeds",
    settings: {
      outcome: "weeds",
      layout: "tillage / herbicide",
      block: ["block"],
      baseline: { tillage: "plough" },
      family: { weeds: "count" },
    },
  },
  {
    file: "simulated-doses.csv",
    title: "a dose curve",
    settings: { outcome: "yield", layout: "variety / nitrogen", block: ["block"], curves: { nitrogen: "auto" } },
  },
  {
    file: "simulated-oven.csv",
    title: "an oven’s best settings",
    settings: {
      outcome: "strength",
      layout: "heat@run / minutes+hardener",
      amounts: ["heat", "minutes", "hardener"],
      quadratic: true,
    },
  },
];
