import { create } from "zustand";
import type { TwoStageTerm } from "../../base/results.ts";
import type { Expectations, PlannedDesign } from "../../simulation/planning/plan.ts";
import type { PowerStudy } from "../../simulation/planning/power.ts";

/** All that the planner shows depends on this plain object. */
export interface PlanSettings extends PlannedDesign, Expectations {
  /** The power to reach, and the effect that must have it. */
  power: number;
  effect: TwoStageTerm;
  level: number;
  /** What a whole-plot costs beyond its units, counted in units. */
  plotCost: number;
  seed: number;
}

const DEFAULT_PLAN: PlanSettings = {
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

export const usePlan = create<PlanSettings>(() => DEFAULT_PLAN);

const SIZES_TRIED = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50];

export function powerStudyOf(settings: PlanSettings): PowerStudy {
  const { factorA, factorB, blocked, wholePlotSd, unitSd, effects, level } = settings;
  return {
    levelsA: factorA.levels.length,
    levelsB: factorB.levels.length,
    unitsPerLevel: [...new Set([...SIZES_TRIED, settings.unitsPerLevel])].sort((left, right) => left - right),
    blocked,
    wholePlotSd,
    unitSd,
    effects,
    level,
  };
}

export function termName({ factorA, factorB }: PlannedDesign, term: TwoStageTerm): string {
  return { A: factorA.name, B: factorB.name, AB: `${factorA.name} × ${factorB.name}` }[term];
}

export const TERMS: TwoStageTerm[] = ["A", "B", "AB"];
