// The analyses of one design, each fitted when it is first wanted.

import type { Applied, Note, Problem } from "../../base/note.ts";
import type { SchemeResult, TwoStageAnalysis } from "../../base/results.ts";
import type { BuiltDesign, Measurements } from "../../design/build-design.ts";
import type { Design } from "../../design/design.ts";
import type { ColumnAccount } from "../../design/roles/accounts.ts";
import { completedOverTimes } from "../../design/structure/completed.ts";
import { designOfMeans, hasSeveralAtALevel } from "../../design/structure/plot-means.ts";
import { whyNotDesignBased } from "../../estimation/design-based/applies.ts";
import { schemeFit } from "../../estimation/design-based/scheme-fit.ts";
import { type WholePlots, wholePlotsOf } from "../../estimation/design-based/whole-plots.ts";
import { ModelFits, plotMeansFit } from "./model-fits.ts";

export class FittedDesign extends ModelFits {
  readonly measurements: Measurements;
  readonly wholePlots: WholePlots;
  readonly gap: Problem | null;
  readonly columns: ColumnAccount[];
  readonly notes: Note[];
  /** Null where the design-based schemes apply. */
  readonly whyNotDesignBased: Problem | null;
  /** The models of the means by whole-plot and treatment. Null where those are single units already. */
  readonly plotMeans: ModelFits | null;
  /** What the draws test in the place of a design with too many drop-outs. Null for any other. */
  readonly completed: ModelFits | null;

  constructor({ design, measurements, gap, accounts, notes }: BuiltDesign) {
    super(design, gap !== null);
    this.measurements = measurements;
    this.wholePlots = wholePlotsOf(design);
    this.gap = gap;
    this.columns = accounts.columns;
    this.notes = [...notes, ...accounts.notes];
    this.whyNotDesignBased = whyNotDesignBased(design, gap);
    this.plotMeans = hasSeveralAtALevel(design) ? new ModelFits(designOfMeans(design), false) : null;
    const completed = gap && this.whyNotDesignBased && !this.plotMeans && completedOverTimes(design);
    this.completed = completed ? new ModelFits(completed, false) : null;
  }
}

/** Where the model of counts cannot be fitted, their fixed transformation is analysed in its place. */
export function fittedOrTransformed(built: BuiltDesign): FittedDesign {
  const fitted = new FittedDesign(built);
  const check = built.measurements.scale?.counts?.check;
  const failed = check && (fitted.plotMeans ?? fitted).mixed;
  if (!check || !failed || !("reason" in failed)) return fitted;
  const message = `The model of counts could not be fitted, so ${check.label} is analysed in its place. ${failed.reason}`;
  return new FittedDesign({
    ...built,
    design: { ...built.design, counts: undefined, outcomeName: check.label },
    measurements: { ...built.measurements, scale: check },
    notes: [{ code: "counts-not-fitted", severity: "warning", message }, ...built.notes],
  });
}

/** A design of the same experiment with other values, such as another outcome, and with nothing to say of the table. */
export function fittedLike({ measurements, gap, columns }: FittedDesign, design: Design): FittedDesign {
  return new FittedDesign({ design, measurements, gap, accounts: { columns, notes: [] }, notes: [] });
}

export function firstEstimated({ results }: Pick<TwoStageAnalysis, "results">): SchemeResult | undefined {
  return results.find((result): result is SchemeResult => !("error" in result));
}

export interface Fits {
  "design-based": Applied<ReturnType<typeof schemeFit>>;
  anova: FittedDesign["anovaFit"];
  mixed: FittedDesign["mixed"];
  "plot-means": ReturnType<typeof plotMeansFit>;
  "own-errors": NonNullable<FittedDesign["ownErrors"]>;
}

/** Every source of an analysis. The paper's is the first of its schemes that could be estimated. */
export function fitsOf(fitted: FittedDesign, analysis: Pick<TwoStageAnalysis, "results">): Fits {
  const [{ design, estimands, plotMeans }, scheme] = [fitted, firstEstimated(analysis)];
  let paper: ReturnType<typeof schemeFit> | undefined;
  let ofMeans: Fits["plot-means"] | undefined;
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
    get "own-errors"() {
      return (plotMeans ?? fitted).ownErrors ?? { reason: "There are neither times nor sites." };
    },
    get "plot-means"() {
      ofMeans ??= plotMeans ? plotMeansFit(plotMeans) : { reason: "Each whole-plot has one unit at a level." };
      return ofMeans;
    },
  };
}
