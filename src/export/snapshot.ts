// What a link, a project file and the browser's storage all hold. Whatever was once written must always open.
import * as v from "valibot";
import { SETTING_RULES } from "../analysis/settings/settings-table.ts";
import { Refusal } from "../base/note.ts";
import { checkOptions, type Rules } from "../base/rules.ts";
import type { Settings } from "../base/settings.ts";
import { LIMITS } from "../intake/limits.ts";

export const FORMAT = 1;

/**
 * What a setting means when a snapshot leaves it out. Never change a value here, even when the app's default changes.
 * A new setting gets the value that does what the app did before it existed.
 */
export const FORMAT_1_DEFAULTS: Settings = {
  sheet: null,
  encoding: null,
  separator: null,
  decimal: null,
  headerRow: null,
  lastRow: null,
  skipRows: [],
  missingValues: [],
  labelColumns: [],
  fillDown: null,
  wideColumns: [],
  wideFactor: null,
  wideOutcome: null,
  corrections: [],
  compute: {},
  outcome: null,
  factorA: null,
  factorB: null,
  wholePlot: [],
  subPlot: [],
  block: [],
  covariates: [],
  baselineA: null,
  baselineB: null,
  levelsA: [],
  levelsB: [],
  random: null,
  treatments: [],
  ids: [],
  answers: {},
  assumed: false,
  crossBlock: null,
  start: {},
  weights: null,
  family: {},
  outOf: {},
  exposure: {},
  quadratic: false,
  priceRatio: {},
  predict: [],
  best: null,
  shares: {},
  takeUp: null,
  subgroup: null,
  spillovers: false,
  balance: [],
  levelOrder: "labels",
  dropIncomplete: false,
  dropIncompleteBlocks: false,
  missingCovariates: "drop",
  relabel: [],
  keepLabels: [],
  transform: {},
  leaveOutValues: {},
  keepValues: {},
  scheme: "auto",
  average: "units",
  se: "CR2",
  level: 0.95,
  contrastSets: [],
  contrasts: [],
  compare: "tukey",
  curves: {},
  draws: 100_000,
  seed: 1,
  redraw: "both",
  frtIntervals: false,
  modelBased: false,
  titles: {},
  units: {},
  decimals: {},
  reportTitle: null,
  tableTitle: null,
  figureTitles: {},
  tableError: "sed",
  tableCombinations: "found",
  layout: null,
  site: [],
  baseline: {},
  levels: {},
  leaveOut: {},
  keep: {},
  group: {},
  outcomes: [],
  by: [],
  falseDiscovery: false,
  notRandomized: [],
  amounts: [],
  maxOrder: null,
  terms: [],
  unused: [],
  blankLevels: [],
  lead: "auto",
  splitCovariates: false,
};

export interface DataFile {
  name: string;
  size: number;
  /** Links and project files always have it. */
  sha256?: string;
}

export interface Snapshot {
  /** The address after "#/". */
  view: string;
  /** The file that `settings` are for. Null when the view needs none. */
  file: DataFile | null;
  settings: Settings;
  /** The settings of views that have their own, by the view's path. Each view checks its part. */
  views: Record<string, unknown>;
}

/** "link", "project file": how messages name what is being opened. */
export type Carrier = "link" | "project file" | "saved work";

// Fields that a later release adds are passed over. One that changes the numbers needs a new format.
const SNAPSHOT = v.object({
  view: v.optional(v.pipe(v.string(), v.regex(/^[\w/-]{0,100}$/)), "results"),
  file: v.nullish(
    v.object({
      name: v.pipe(v.string(), v.nonEmpty(), v.maxLength(1000)),
      size: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(LIMITS.fileBytes)),
      sha256: v.optional(v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/))),
    }),
    null,
  ),
  settings: v.optional(v.unknown(), {}),
  views: v.optional(v.record(v.string(), v.unknown()), {}),
});

export function damaged(carrier: Carrier, detail = ""): Refusal {
  const wayOut = {
    link: " Mail and chat programs sometimes cut long links: ask for it again, or for a project file.",
    "project file": " Ask for a new copy.",
    "saved work": "",
  }[carrier];
  return new Refusal("damaged", `The ${carrier} is damaged or incomplete.${detail && ` ${detail}`}${wayOut}`);
}

function tooNew(carrier: Carrier, detail: string): Refusal {
  return new Refusal(
    "newer-format",
    `The ${carrier} was made by a newer version of Splitplot Explorer. ${detail} Update this copy, and open it again.`,
  );
}

/** A value that this version does not take may be one that a later version does. */
export function invalid(carrier: Carrier, detail: string): Refusal {
  return new Refusal("damaged", `The ${carrier} is damaged, or was made by a newer version. ${detail}`);
}

export function checkFormat(format: number, carrier: Carrier): void {
  if (format > FORMAT) throw tooNew(carrier, `It has format ${format}, and this version reads up to ${FORMAT}.`);
  if (format !== FORMAT) throw damaged(carrier);
}

/** Stored values over their defaults. An unknown setting may change the numbers, so it is never passed over. */
export function storedValues<Values>(
  rules: Rules<Values>,
  defaults: Values,
  stored: unknown,
  carrier: Carrier,
): Values {
  try {
    return { ...defaults, ...checkOptions(rules, stored, "setting") };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.code === "unknown-option") throw tooNew(carrier, error.message.replace(/ Did you mean.*/, ""));
    throw invalid(carrier, error.message);
  }
}

export function parseSnapshot(json: unknown, carrier: Carrier): Snapshot {
  const parsed = v.safeParse(SNAPSHOT, json);
  if (!parsed.success) throw damaged(carrier);
  return {
    ...parsed.output,
    settings: storedValues(SETTING_RULES, FORMAT_1_DEFAULTS, parsed.output.settings, carrier),
  };
}

/** Leaves out values at their default, so that an older version opens all that uses nothing new. */
export function changedValues<Values extends object>(values: Values, defaults: Values): object {
  return Object.fromEntries(
    Object.entries(values).filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(defaults[name as keyof Values]),
    ),
  );
}

export function snapshotJson(snapshot: Snapshot): string {
  return JSON.stringify({ ...snapshot, settings: changedValues(snapshot.settings, FORMAT_1_DEFAULTS) });
}
