// The ANOVA and the mixed model of one design, each fitted when it is first wanted.

import type { Applied } from "../../base/note.ts";
import type { MixedTest } from "../../base/term-results.ts";
import { type Design, hasSites } from "../../design/design.ts";
import { anyAnovaOf } from "../../estimation/anova/after-blocks.ts";
import type { Anova } from "../../estimation/anova/anova.ts";
import { anovaFit } from "../../estimation/anova/anova-fit.ts";
import { countsFitOf } from "../../estimation/counts/counts-model.ts";
import { Estimands } from "../../estimation/estimands.ts";
import { type MixedFit, mixedFitOf } from "../../estimation/mixed/mixed-model.ts";
import { modelOfDesign } from "../../estimation/model.ts";
import { dropOutsFit } from "../../estimation/own-errors/drop-outs.ts";
import { type Occasions, occasionsOf } from "../../estimation/own-errors/occasions.ts";
import type { OwnErrorsFit } from "../../estimation/own-errors/parts-fit.ts";
import { sitesFit } from "../../estimation/own-errors/sites.ts";
import { timesFit } from "../../estimation/own-errors/times.ts";

export class ModelFits {
  readonly design: Design;
  readonly estimands: Estimands;
  private readonly mayFill: boolean;
  private readonly made: {
    anova?: Applied<Anova>;
    anovaFit?: Applied<ReturnType<typeof anovaFit>>;
    mixed?: Applied<MixedFit>;
    soundAnova?: Anova | null;
    occasions?: Occasions | null;
    ownErrors?: Applied<OwnErrorsFit> | null;
  } = {};

  /** Without `mayFill`, no unit counts as lost: the design is complete, and merely unequal. */
  constructor(design: Design, mayFill: boolean) {
    this.design = design;
    this.mayFill = mayFill;
    this.estimands = new Estimands(design);
  }

  get anova(): Applied<Anova> {
    this.made.anova ??= anyAnovaOf(this.design, this.mayFill);
    return this.made.anova;
  }

  get anovaFit(): Applied<ReturnType<typeof anovaFit>> {
    this.made.anovaFit ??= "reason" in this.anova ? this.anova : anovaFit(this.anova, this.estimands);
    return this.made.anovaFit;
  }

  get mixed(): Applied<MixedFit> {
    const { design } = this;
    this.made.mixed ??= design.counts ? countsFitOf(design, design.counts) : mixedFitOf(modelOfDesign(design));
    return this.made.mixed;
  }

  get occasions(): Occasions | null {
    if (this.made.occasions === undefined) this.made.occasions = occasionsOf(this.design);
    return this.made.occasions;
  }

  /** Null where the design has neither times nor sites. */
  get ownErrors(): Applied<OwnErrorsFit> | null {
    if (this.made.ownErrors === undefined) this.made.ownErrors = ownErrorsOf(this);
    return this.made.ownErrors;
  }

  /** The ANOVA, if it leaves the mixed model nothing to add: it has no gaps or covariates, and tests every term's effects. */
  get soundAnova(): Anova | null {
    if (this.made.soundAnova === undefined) this.made.soundAnova = soundAnovaOf(this);
    return this.made.soundAnova;
  }

  /** The ANOVA where that is sound, and else the mixed model. */
  get pooled(): ModelFits["anovaFit" | "mixed"] {
    return this.soundAnova ? this.anovaFit : this.mixed;
  }
}

function soundAnovaOf(models: ModelFits): Anova | null {
  const { anova, anovaFit: fit, design, estimands } = models;
  if ("reason" in anova || "reason" in fit || design.covariates.length > 0 || design.counts) return null;
  const isTested = (term: number): boolean => {
    const found = fit.testOfTerm(term);
    return (
      "test" in found &&
      found.test.p !== null &&
      !found.test.sequential &&
      estimands.ofTerms[term].every(({ estimand }) => fit.measure(estimand))
    );
  };
  return [...design.terms.keys()].every(isTested) ? anova : null;
}

/** With only what the tests of both kinds of fit have. */
function pooledFit(models: ModelFits): Applied<OwnErrorsFit> {
  const fit = models.pooled;
  if ("reason" in fit) return fit;
  return {
    ...fit,
    testOfTerm(term) {
      const found = fit.testOfTerm(term);
      if ("reason" in found) return found;
      const { f, df, denominatorDf, p, greenhouseGeisser } = found.test as MixedTest;
      return { test: { f, df, denominatorDf, p, ...(greenhouseGeisser && { greenhouseGeisser }) } };
    },
  };
}

function fitOfPart(design: Design): Applied<OwnErrorsFit> {
  const models = new ModelFits(design, false);
  const own = models.ownErrors;
  return own && !("reason" in own) ? own : pooledFit(models);
}

function ownErrorsOf(models: ModelFits): Applied<OwnErrorsFit> | null {
  const { design, estimands } = models;
  if (design.sampled !== undefined || design.counts) return null;
  if (hasSites(design)) return sitesFit(design, estimands, fitOfPart);
  const { occasions } = models;
  if (!occasions) return null;
  return (
    (!occasions.isComplete && dropOutsFit(occasions, estimands)) ||
    timesFit(occasions, estimands, pooledFit(models), fitOfPart)
  );
}

/** The fit to a design of means by whole-plot and treatment. */
export function plotMeansFit(means: ModelFits): Applied<OwnErrorsFit> {
  const fit = pooledFit(means);
  if ("reason" in fit) return fit;
  return {
    ...fit,
    assumptions: `The units of each whole-plot are ${means.design.counts ? "added up" : "averaged"} at each treatment, so that an effect is judged against its variation between whole-plots${means.design.counts ? "" : ", and each whole-plot counts once"}. ${fit.assumptions}`,
  };
}
