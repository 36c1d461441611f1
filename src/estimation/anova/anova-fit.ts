import type { AnovaTest } from "../../base/term-results.ts";
import type { Estimands } from "../estimands.ts";
import type { Fit } from "../fit.ts";
import { jointTest } from "../means/joint-test.ts";
import { type Anova, anovaTest } from "./anova.ts";
import { anovaMeasure } from "./errors.ts";
import { isSequential } from "./sequential.ts";

export function anovaFit(anova: Anova, estimands: Estimands): Fit<{ test: AnovaTest }> {
  const measure = anovaMeasure(anova, estimands.grid);
  return {
    measure,
    test: (contrasts) => jointTest({ measure }, contrasts),
    testOfTerm(term) {
      const found = anovaTest(anova, term);
      if ("reason" in found) return found;
      const effects = estimands.ofTerms[term].map(({ estimand }) => estimand);
      return { test: { ...found.test, sequential: isSequential(anova, estimands.grid, term, effects) } };
    },
    assumptions:
      "Standard errors come from the ANOVA's error mean squares, with Satterthwaite's degrees of freedom. They assume normal errors, of one size for all treatments.",
  };
}
