import { AdditiveFit } from "./additive-fit.ts";
import { CellwiseFit } from "./cellwise-fit.ts";
import type { DesignMatrix } from "./design-matrix.ts";
import type { RedrawnFit, Response } from "./scores.ts";
import { UnadjustedFit } from "./unadjusted-fit.ts";

/** `hasFewContrasts` says that few will be asked of the fit, so that work shared between them would not pay. */
export function redrawnFit(design: DesignMatrix, response: Response, hasFewContrasts = false): RedrawnFit {
  const { scheme, regressors } = design.model;
  if (regressors.length > 0) return new (scheme.form === "F" ? AdditiveFit : CellwiseFit)(design, response);
  const isDirect = scheme.fit !== "ols" && (hasFewContrasts || design.bench.dimensions.levelsB === 2);
  return new (isDirect ? UnadjustedFit : CellwiseFit)(design, response);
}
