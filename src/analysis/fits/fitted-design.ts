// The analyses of one design, each fitted when it is first wanted.

import type { Applied, Note, Problem } from "../../base/note.ts";
import type { SchemeResult, TwoStageAnalysis } from "../../base/results.ts";
import type { BuiltDesign, Measurements } from "../../design/build-design.ts";
import type { Design } from "../../design/design.ts";
import type { ColumnAccount } from "../../design/roles/accounts.ts";
import { type Anova, anovaOfDesign } from "../../estimation/anova/anova.ts";
import { anovaFit } from "../../estimation/anova/anova-fit.ts";
import { whyNotDesignBased } from "../../estimation/design-based/applies.ts";
import { schemeFit } from "../../estimation/design-based/scheme-fit.ts";
import { unevenShares } from "../../estimation/design-based/uneven-shares.ts";
import { type WholePlots, wholePlotsOf } from "../../estimation/design-based/whole-plots.ts";
import { Estimands } from "../../estimation/estimands.ts";
import { type MixedFit, mixedFitOf } from "../../estimation/mixed/mixed-model.ts";
import { modelOfDesign } from "../../estimation/model.ts";

export class FittedDesign {
  readonly design: Design;
  readonly measurements: Measurements;
  readonly wholePlots: WholePlots;
  readonly gap: Problem | null;
  readonly columns: ColumnAccount[];
  readonly notes: Note[];
  readonly estimands: Estimands;
  private readonly made: {
    anova?: Applied<Anova>;
    anovaFit?: Applied<ReturnType<typeof anovaFit>>;
    mixed?: Applied<MixedFit>;
  } = {};

  constructor({ design, measurements, gap, accounts, notes }: BuiltDesign) {
    this.design = design;
    this.measurements = measurements;
    this.wholePlots = wholePlotsOf(design);
    this.gap = gap;
    this.columns = accounts.columns;
    this.notes = [...notes, ...(gap ? [] : unevenShares(design)), ...accounts.notes];
    this.estimands = new Estimands(design);
  }

  /** Units count as lost only where a treatment is missing. Otherwise the design is complete, and merely unequal. */
  get anova(): Applied<Anova> {
    this.made.anova ??= anovaOfDesign(this.design, this.gap !== null);
    return this.made.anova;
  }

  get anovaFit(): Applied<ReturnType<typeof anovaFit>> {
    this.made.anovaFit ??= "reason" in this.anova ? this.anova : anovaFit(this.anova, this.estimands);
    return this.made.anovaFit;
  }

  get mixed(): Applied<MixedFit> {
    this.made.mixed ??= mixedFitOf(modelOfDesign(this.design));
    return this.made.mixed;
  }

  /** Null where the design-based schemes apply. */
  get whyNotDesignBased(): Problem | null {
    return whyNotDesignBased(this.design, this.gap);
  }
}

export function firstEstimated({ results }: Pick<TwoStageAnalysis, "results">): SchemeResult | undefined {
  return results.find((result): result is SchemeResult => !("error" in result));
}

export interface Fits {
  "design-based": Applied<ReturnType<typeof schemeFit>>;
  anova: FittedDesign["anovaFit"];
  mixed: Applied<MixedFit>;
}

/** Every source of an analysis. The paper's is the first of its schemes that could be estimated. */
export function fitsOf(fitted: FittedDesign, analysis: Pick<TwoStageAnalysis, "results">): Fits {
  const [{ design, estimands }, scheme] = [fitted, firstEstimated(analysis)];
  let paper: ReturnType<typeof schemeFit> | undefined;
  return {
    get "design-based"() {
      if (!scheme) return { reason: fitted.whyNotDesignBased?.message ?? "" };
      paper ??= schemeFit(design, estimands, scheme);
      return paper;
    },
    get anova() {
      return fitted.anovaFit;
    },
    get mixed() {
      return fitted.mixed;
    },
  };
}
