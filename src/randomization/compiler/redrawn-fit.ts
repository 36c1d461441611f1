import { AdditiveFit } from "./additive-fit.ts";
import { CellwiseFit } from "./cellwise-fit.ts";
import type { DesignMatrix } from "./design-matrix.ts";
import type { RedrawnFit, Response } from "./scores.ts";
import { UnadjustedFit } from "./unadjusted-fit.ts";

export function redrawnFit(design: DesignMatrix, response: Response): RedrawnFit {
  const { scheme, regressors } = design.model;
  if (regressors.length === 0) return new (scheme.fit === "ols" ? CellwiseFit : UnadjustedFit)(design, response);
  return new (scheme.form === "F" ? AdditiveFit : CellwiseFit)(design, response);
}
