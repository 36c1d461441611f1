// The lab's settings as they are stored: flat, and only those that differ from format 1's defaults.
import * as v from "valibot";
import { SETTING_RULES } from "../../analysis/settings/settings-table.ts";
import { listWhere, oneOf, type Rules } from "../../base/rules.ts";
import { changedValues, invalid, storedValues } from "../../export/snapshot.ts";
import { SHAPE_RULES, STUDY_RULES } from "../../simulation/rules.ts";
import { designFault, type PopulationShape } from "../../simulation/shape.ts";
import { PRESETS } from "../../simulation/study.ts";
import { LAB_SCHEMES, type LabSettings, useLab } from "./lab-store.ts";
import type { ViewSettings } from "./view-store.ts";

type Stored = Omit<LabSettings, "shape"> & PopulationShape;

/** Never change a value here. A new setting gets the value that does what the lab did before it existed. */
const FORMAT_1: Stored = {
  population: "paper",
  schemes: [
    "ols",
    "ols.x.F",
    "ols.x.L",
    "wls",
    "wls.x.F",
    "wls.x.L",
    "ag",
    "ag.x.F",
    "ag.x.L",
    "ag.m.F",
    "ag.m.L",
    "ag.xm.F",
    "ag.xm.L",
  ],
  effect: "A",
  se: "CR0",
  reps: 2000,
  seed: 1,
  wholePlots: 100,
  meanSize: 12,
  sizeSpread: 0.5,
  shareA: 0.5,
  shareB: 0.5,
  shareBySize: 0.5,
  icc: 0.3,
  outcomeBySize: 0.4,
  shift: 0,
  effectA: 0.5,
  effectB: 0.5,
  interaction: 0,
  effectBySize: 0.3,
  effectByCovariate: 0,
  effectSpread: 0,
  covariates: 1,
  covariateStrength: 0.4,
  blocks: 1,
  blockSpread: 0,
};

const SCHEMES = listWhere(oneOf(LAB_SCHEMES));

const RULES: Rules<Stored> = {
  ...SHAPE_RULES,
  population: oneOf([...PRESETS, "own"]),
  schemes: { ...SCHEMES, schema: v.pipe(SCHEMES.schema, v.nonEmpty()) },
  effect: oneOf(["A", "B", "AB"]),
  se: STUDY_RULES.se,
  reps: STUDY_RULES.reps,
  seed: SETTING_RULES.seed,
};

export const LAB_SETTINGS: ViewSettings = {
  store: useLab,
  stored() {
    const { shape, ...rest } = useLab.getState();
    return changedValues({ ...rest, ...shape }, FORMAT_1);
  },
  parse(stored, carrier): LabSettings {
    const { population, schemes, effect, se, reps, seed, ...shape } = storedValues(RULES, FORMAT_1, stored, carrier);
    const fault = designFault(shape);
    if (fault) throw invalid(carrier, fault);
    return { population, schemes: [...new Set(schemes)], effect, se, reps, seed, shape };
  },
};
