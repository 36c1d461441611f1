// The planner's settings as they are stored: only those that differ from format 1's defaults.
import * as v from "valibot";
import { SETTING_RULES } from "../../analysis/settings-table.ts";
import { numberFrom, oneOf, type Rules, SWITCH, TEXT, wholeNumber } from "../../base/rules.ts";
import { changedValues, invalid, storedValues } from "../../export/snapshot.ts";
import { MAX_REPLICATES, MAX_UNITS_PER_LEVEL, planFault } from "../../simulation/planning/plan.ts";
import { type PlanSettings, TERMS, usePlan } from "./planner-store.ts";
import type { ViewSettings } from "./view-settings.ts";

/** Never change a value here. A new setting gets the value that does what the planner did before it existed. */
const FORMAT_1: PlanSettings = {
  outcome: "yield",
  factorA: { name: "irrigation", levels: ["dry", "wet"] },
  factorB: { name: "variety", levels: ["early", "late", "mid"] },
  blocked: false,
  replicates: 6,
  unitsPerLevel: 2,
  wholePlotSd: 0.7,
  unitSd: 1,
  effects: { A: 1, B: 0.6, AB: 1 },
  power: 0.8,
  effect: "A",
  level: 0.95,
  plotCost: 5,
  seed: 1,
};

// Wider than the controls allow, since a plan may take its figures from data in any units.
const [SMALLEST, LARGEST] = [1e-100, 1e100];
const EFFECT = numberFrom(-LARGEST, LARGEST).schema;
const FACTOR = {
  schema: v.strictObject({ name: v.string(), levels: v.array(v.string()) }),
  expects: "{ name, levels }",
};

const RULES: Rules<PlanSettings> = {
  outcome: TEXT,
  factorA: FACTOR,
  factorB: FACTOR,
  blocked: SWITCH,
  replicates: wholeNumber(2, MAX_REPLICATES),
  unitsPerLevel: wholeNumber(1, MAX_UNITS_PER_LEVEL),
  wholePlotSd: numberFrom(0, LARGEST),
  unitSd: numberFrom(SMALLEST, LARGEST),
  effects: { schema: v.strictObject({ A: EFFECT, B: EFFECT, AB: EFFECT }), expects: "{ A, B, AB }, each a number" },
  power: numberFrom(0.5, 0.99),
  effect: oneOf(TERMS),
  level: numberFrom(0.8, 0.999),
  plotCost: numberFrom(0, 1000),
  seed: SETTING_RULES.seed,
};

export const PLAN_SETTINGS: ViewSettings = {
  store: usePlan,
  stored: () => changedValues(usePlan.getState(), FORMAT_1),
  parse(stored, carrier): PlanSettings {
    const settings = storedValues(RULES, FORMAT_1, stored, carrier);
    const fault = planFault(settings);
    if (fault) throw invalid(carrier, fault);
    return settings;
  },
};
