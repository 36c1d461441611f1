import { isAdditive } from "../../estimation/design-based/model.ts";
import { AdditiveFit } from "./additive-fit.ts";
import { CellwiseFit } from "./cellwise-fit.ts";
import type { DesignMatrix } from "./design-matrix.ts";
import type { RedrawnFit, Response } from "./scores.ts";
import { UnadjustedFit } from "./unadjusted-fit.ts";

/** `hasFewContrasts` says that few will be asked of the fit, so that work shared between them would not pay. */
export function redrawnFit(design: DesignMatrix, response: Response, hasFewContrasts = false): RedrawnFit {
  const { model, hasLikeGroups, bench } = design;
  if (isAdditive(model)) return new AdditiveFit(design, response);
  const isDirect =
    model.regressors.length === 0 && hasLikeGroups && (hasFewContrasts || bench.dimensions.levelsB === 2);
  return new (isDirect ? UnadjustedFit : CellwiseFit)(design, response);
}
