import { create } from "zustand";
import { type Sought, soughtIn } from "../../simulation/planning/expectations.ts";
import { SITE_ID } from "../../simulation/planning/plan.ts";
import type { PowerStudy } from "../../simulation/planning/power.ts";
import { hasShares } from "../../simulation/planning/saturation.ts";

/** All that the planner shows depends on this plain object. */
export interface PlanSettings extends PowerStudy {
  /** The power to reach, and the keys of the terms that must have it. */
  power: number;
  goals: string[];
  /** What a whole-plot costs beyond its units, counted in units. */
  plotCost: number;
  seed: number;
}

const DEFAULT_PLAN: PlanSettings = {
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

export const usePlan = create<PlanSettings>(() => DEFAULT_PLAN);

/** What must have the power. Where the plan has none of those chosen, its first treatment or last spillover stands in. */
export function goalsOf(settings: PlanSettings): Sought[] {
  const terms = soughtIn(settings);
  const chosen = [...new Set(settings.goals)].flatMap((goal) => terms.filter(({ key }) => key === goal));
  if (chosen.length > 0) return chosen;
  return hasShares(settings) ? terms.slice(-1) : terms.filter(({ key }) => key !== SITE_ID).slice(0, 1);
}
