import { AdditiveFit } from "./additive-fit.ts";
import { CellwiseFit } from "./cellwise-fit.ts";
import type { DesignMatrix } from "./design-matrix.ts";
import type { RedrawnFit, Response } from "./scores.ts";

export function redrawnFit(design: DesignMatrix, response: Response): RedrawnFit {
  const { scheme, regressors } = design.model;
  return scheme.form === "F" && regressors.length > 0
    ? new AdditiveFit(design, response)
    : new CellwiseFit(design, response);
}
