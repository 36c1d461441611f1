// A plan in which each level of the whole-plot factor has its own share treated.
import { range } from "../../base/algebra.ts";
import { countsFor } from "../../design/structure/shares.ts";
import { isPlainSplitPlot, MAX_UNITS_PER_LEVEL, type PlannedDesign, type PlannedFactor, stagesOfPlan } from "./plan.ts";

/** A letter names each saturation in the keys of its effects. */
const LETTERS = [..."ABCDEFGH"];
/** Whole units cannot give every share. Past this, the trial is no longer the one that was asked for. */
const MOST_ROUNDING = 0.1 + 1e-9;

export type Arm = [level: number, treated: 0 | 1];

export interface SaturationEffect {
  key: string;
  name: string;
  kind: "direct" | "spillover";
  /** It is the mean of the first less that of the second. */
  arms: [Arm, Arm];
}

export const hasShares = ({ shares }: Pick<PlannedDesign, "shares">): boolean => shares.length > 0;

/** Spillovers are measured from the level with the lowest share. */
export const controlOf = ({ shares }: PlannedDesign): number => shares.indexOf(Math.min(...shares));

/** By level, the untreated and the treated units of a whole-plot. They are rounded as in the analysis's draws. */
export function armSizes({ shares, unitsPerLevel }: PlannedDesign): number[][] {
  return shares.map((share) => countsFor([1 - share, share], 2 * unitsPerLevel));
}

/** The whole-plots are large enough to give each share nearly, and to tell any two of them apart. */
export function holdsShares(design: PlannedDesign): boolean {
  const { shares, unitsPerLevel } = design;
  const given = armSizes(design).map(([, treated]) => treated / (2 * unitsPerLevel));
  return (
    unitsPerLevel > 1 &&
    new Set(given).size === new Set(shares).size &&
    given.every((share, level) => Math.abs(share - shares[level]) <= MOST_ROUNDING)
  );
}

/** The plan with these shares, and with larger whole-plots if they need them. */
export function withShares<Design extends PlannedDesign>(design: Design, shares: number[]): Design {
  if (shares.length === 0) return { ...design, shares };
  const larger = range(MAX_UNITS_PER_LEVEL + 1).slice(design.unitsPerLevel);
  const found = larger.find((unitsPerLevel) => holdsShares({ ...design, shares, unitsPerLevel }));
  return { ...design, shares, unitsPerLevel: found ?? design.unitsPerLevel };
}

/** A pure control, and shares that rise evenly. */
const evenShares = (count: number): number[] => range(count).map((level) => Number((level / count).toFixed(2)));

/** The plan with its factors edited. Where that changes the number of saturations, their shares start afresh. */
export function withFactors<Design extends PlannedDesign>(design: Design, factors: PlannedFactor[]): Design {
  const edited = { ...design, factors };
  const { length } = stagesOfPlan(edited)[0].factors[0].levels;
  return hasShares(design) && length !== design.shares.length ? withShares(edited, evenShares(length)) : edited;
}

/** From a plain split-plot. Its sub-plot factor keeps two levels. */
export function asSaturationTrial<Design extends PlannedDesign>(design: Design): Design {
  const [[outer], [inner]] = stagesOfPlan(design).map(({ factors }) => factors);
  const factors = design.factors.map((one) => (one === inner ? { ...one, levels: one.levels.slice(0, 2) } : one));
  return withShares({ ...design, factors }, evenShares(outer.levels.length));
}

export function sharesFault(design: PlannedDesign): string | null {
  const { shares, unitsPerLevel } = design;
  if (!hasShares(design)) return null;
  if (!isPlainSplitPlot(design))
    return "Shares need one factor on whole-plots and one inside them, at one site. Clear the shares first.";
  const [[outer], [inner]] = stagesOfPlan(design).map(({ factors }) => factors);
  if (inner.levels.length !== 2)
    return `With shares, ${inner.name} has two levels: the untreated, and then the treated.`;
  if (outer.levels.length > LETTERS.length) return `With shares, ${outer.name} has at most ${LETTERS.length} levels.`;
  if (shares.length !== outer.levels.length)
    return `Give ${outer.levels.length} shares, one for each level of ${outer.name}.`;
  if (!shares.every((share) => share >= 0 && share <= 1)) return "Each share must be a number from 0 to 100%.";
  if (new Set(shares).size === 1) return "The shares must differ, or no spillover can be seen.";
  if (shares.every((share) => share === 0 || share === 1))
    return "One share must lie between 0 and 100%, or direct effects cannot be told from spillovers.";
  return holdsShares(design)
    ? null
    : `Whole-plots of ${2 * unitsPerLevel} units are too small for these shares. Make them larger, or the shares rounder.`;
}

/** The direct effects, and then the spillovers: on the untreated, or on the treated where a level has no others. */
export function saturationEffects(design: PlannedDesign): SaturationEffect[] {
  const { shares } = design;
  const [{ name, levels }] = stagesOfPlan(design)[0].factors;
  const control = controlOf(design);
  const effect = (kind: SaturationEffect["kind"], words: string, arm: Arm, against: Arm): SaturationEffect => ({
    // No factor has these letters, so no term has these keys.
    key: (kind === "direct" ? "X" : "Y") + LETTERS[arm[0]],
    name: `${words} at ${name} ${levels[arm[0]]}`,
    kind,
    arms: [arm, against],
  });
  const direct = shares.flatMap((share, level) =>
    share > 0 && share < 1 ? effect("direct", "direct effect", [level, 1], [level, 0]) : [],
  );
  const spillovers = shares.flatMap((share, level) => {
    if (share === shares[control]) return [];
    if (share < 1) return effect("spillover", "spillover", [level, 0], [control, 0]);
    return shares[control] > 0 ? effect("spillover", "spillover on the treated", [level, 1], [control, 1]) : [];
  });
  return [...direct, ...spillovers];
}
