import type { Shares } from "../../design/design.ts";
import { covariatePartsIn } from "../../design/rows/covariate-parts.ts";
import type { WholePlots } from "../../estimation/design-based/whole-plots.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";
import { type LayoutOverview, layoutOverviewOf } from "./layout-overview.ts";

/** A design without its units: enough to draw it, and small enough to send to the page. */
export interface Overview extends WholePlots {
  outcomeName: string;
  covariateNames: string[];
  /** Every outcome is 0 or 1. */
  isBinary: boolean;
  /** Some covariate varies both between and within whole-plots. */
  hasMixedCovariate: boolean;
  hasSeveralAtALevel: boolean;
  shares?: Shares;
  layout: LayoutOverview;
}

export function overviewOf(fitted: FittedDesign): Overview {
  const { outcomeName, outcome, covariates } = fitted.design;
  return {
    ...fitted.wholePlots,
    outcomeName,
    covariateNames: covariates.map(({ name }) => name),
    isBinary: outcome.every((value) => value === 0 || value === 1),
    hasMixedCovariate: covariatePartsIn(fitted.design).mixed.length > 0,
    hasSeveralAtALevel: fitted.plotMeans !== null,
    shares: fitted.design.shares,
    layout: layoutOverviewOf(fitted),
  };
}
