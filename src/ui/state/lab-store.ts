import { create } from "zustand";
import type { TwoStageTerm } from "../../base/results.ts";
import { PLAIN_SHAPE, type PopulationShape } from "../../simulation/shape.ts";
import { DEFAULT_STUDY, PAPER_SCHEMES, type Preset, type SimulatedScheme, type Study } from "../../simulation/study.ts";

/** All that the lab shows depends on this plain object. */
export interface LabSettings extends Pick<Study, "se" | "reps" | "seed"> {
  population: Preset | "own";
  /** Kept while a preset is shown. */
  shape: PopulationShape;
  schemes: SimulatedScheme[];
  /** The effect whose charts are shown. */
  effect: TwoStageTerm;
}

export const LAB_SCHEMES: readonly SimulatedScheme[] = ["naive", ...PAPER_SCHEMES];

export const DEFAULT_LAB: LabSettings = {
  population: "paper",
  shape: {
    ...PLAIN_SHAPE,
    wholePlots: 100,
    meanSize: 12,
    sizeSpread: 0.5,
    shareBySize: 0.5,
    outcomeBySize: 0.4,
    effectA: 0.5,
    effectB: 0.5,
    effectBySize: 0.3,
    covariateStrength: 0.4,
  },
  schemes: [...PAPER_SCHEMES],
  effect: "A",
  se: DEFAULT_STUDY.se,
  reps: DEFAULT_STUDY.reps,
  seed: DEFAULT_STUDY.seed,
};

export const useLab = create<LabSettings>(() => DEFAULT_LAB);

export function studyOf({ population, shape, schemes, se, reps, seed }: LabSettings): Study {
  return { ...DEFAULT_STUDY, population: population === "own" ? shape : population, schemes, se, reps, seed };
}
