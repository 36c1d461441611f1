// What the ANOVA says of one term, and whether its errors can serve the means.
import type { TermResult } from "../../base/term-results.ts";
import { anovaTest } from "../../estimation/anova/anova.ts";
import { isSequential } from "../../estimation/anova/sequential.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";

type AnovaPart = Pick<TermResult, "anova" | "anovaReason">;

export function anovaPart(
  { anova, estimands, effects }: Pick<FittedDesign, "anova" | "estimands" | "effects">,
  term: number,
): AnovaPart {
  if ("reason" in anova) return { anova: null, anovaReason: anova.reason };
  const found = anovaTest(anova, term);
  if ("reason" in found) return { anova: null, anovaReason: found.reason };
  const ofEffects = effects[term].map(({ estimand }) => estimand);
  return { anova: { ...found.test, sequential: isSequential(anova, estimands.grid, term, ofEffects) } };
}

/** Every term has an F that tests its effects. */
export function isRegularAnova(terms: AnovaPart[]): boolean {
  return terms.every(({ anova }) => anova?.f != null && !anova.sequential);
}
