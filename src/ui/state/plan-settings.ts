// The planner's settings as they are stored: only those that differ from format 1's defaults.

import * as v from "valibot";
import { SETTING_RULES } from "../../analysis/settings/settings-table.ts";
import { listWhere, numberFrom, oneOf, type Rules, SWITCH, TEXT, wholeNumber } from "../../base/rules.ts";
import { changedValues, invalid, storedValues } from "../../export/snapshot.ts";
import { CROSSINGS, type Crossing, MAX_STEPS } from "../../simulation/planning/crossing.ts";
import {
  FACTOR_IDS,
  MAX_FIELD_WIDTH,
  MAX_REPLICATES,
  MAX_UNITS_PER_LEVEL,
  settled,
} from "../../simulation/planning/plan.ts";
import { planFault } from "../../simulation/planning/plan-fault.ts";
import { type PlanSettings, usePlan } from "./planner-store.ts";
import type { ViewSettings } from "./view-store.ts";

/** Never change a value here. A new setting gets the value that does what the planner did before it existed. */
const FORMAT_1: PlanSettings = {
  outcomes: ["yield"],
  factors: [
    { id: "A", name: "irrigation", levels: ["dry", "wet"] },
    { id: "B", name: "variety", levels: ["early", "late", "mid"] },
  ],
  layout: "A / B",
  notRandomized: [],
  sites: [],
  blocked: false,
  crossing: null,
  steps: 4,
  replicates: 6,
  unitsPerLevel: 2,
  shares: [],
  fieldWidth: 10,
  sds: { 1: 0.7, unit: 1 },
  effects: { A: 1, B: 0.6, AB: 1 },
  power: 0.8,
  goals: ["A"],
  level: 0.95,
  plotCost: 5,
  seed: 1,
};

/** How release 0.1.0 stored its two factors. These are read, and never written. */
interface TwoFactorSettings {
  outcome?: string;
  factorA?: { name: string; levels: string[] };
  factorB?: { name: string; levels: string[] };
  wholePlotSd?: number;
  unitSd?: number;
  effect?: string;
}

// Wider than the controls allow, since a plan may take its figures from data in any units.
const [SMALLEST, LARGEST] = [1e-100, 1e100];
const [SD, UNIT_SD] = [numberFrom(0, LARGEST), numberFrom(SMALLEST, LARGEST)];
const TERM_KEY = v.pipe(v.string(), v.regex(/^[A-Z]+$/));
const NAMED = { name: v.string(), levels: v.array(v.string()) };
const FACTOR = { schema: v.strictObject(NAMED), expects: "{ name, levels }" };

const RULES: Rules<PlanSettings & TwoFactorSettings> = {
  outcomes: listWhere(TEXT),
  factors: listWhere({
    schema: v.strictObject({ id: v.picklist(FACTOR_IDS), ...NAMED }),
    expects: "{ id, name, levels }",
  }),
  layout: TEXT,
  notRandomized: listWhere(oneOf(FACTOR_IDS)),
  sites: listWhere(TEXT),
  blocked: SWITCH,
  crossing: {
    schema: v.nullable(v.picklist(Object.keys(CROSSINGS) as Crossing[])),
    expects: "square, crossover or wedge",
  },
  steps: wholeNumber(2, MAX_STEPS),
  replicates: wholeNumber(2, MAX_REPLICATES),
  unitsPerLevel: wholeNumber(1, MAX_UNITS_PER_LEVEL),
  shares: listWhere(numberFrom(0, 1)),
  fieldWidth: wholeNumber(1, MAX_FIELD_WIDTH),
  sds: {
    schema: v.objectWithRest({ unit: UNIT_SD.schema }, SD.schema),
    expects: 'a standard deviation for each stratum, with that of "unit" above 0',
  },
  effects: { schema: v.record(TERM_KEY, numberFrom(-LARGEST, LARGEST).schema), expects: "a number for each term" },
  power: numberFrom(0.5, 0.99),
  goals: listWhere({ schema: TERM_KEY, expects: "the letters of a term" }),
  level: numberFrom(0.8, 0.999),
  plotCost: numberFrom(0, 1000),
  seed: SETTING_RULES.seed,
  outcome: TEXT,
  factorA: FACTOR,
  factorB: FACTOR,
  wholePlotSd: SD,
  unitSd: UNIT_SD,
  effect: oneOf(["A", "B", "AB"]),
};

function migrated(stored: PlanSettings & TwoFactorSettings): PlanSettings {
  const { outcome, factorA, factorB, wholePlotSd, unitSd, effect, ...plan } = stored;
  return {
    ...plan,
    outcomes: outcome === undefined ? plan.outcomes : [outcome],
    factors: plan.factors.map((factor, at) => ({ ...factor, ...[factorA, factorB][at] })),
    sds: { ...plan.sds, ...(wholePlotSd !== undefined && { 1: wholePlotSd }), unit: unitSd ?? plan.sds.unit },
    goals: effect === undefined ? plan.goals : [effect],
  };
}

export const PLAN_SETTINGS: ViewSettings = {
  store: usePlan,
  stored: () => changedValues(usePlan.getState(), FORMAT_1),
  parse(stored, carrier): PlanSettings {
    const settings = migrated(storedValues(RULES, FORMAT_1, stored, carrier));
    const fault = planFault(settings);
    if (fault) throw invalid(carrier, fault);
    return settled(settings);
  },
};
