// The bias-reduced adjustment of Bell and McCaffrey (2002), with the identity as the working covariance.
// Zhao and Ding call it HC2, and show that it gives unadjusted ag its design-based covariance (section S4.2).
import { type AbstractMatrix, Matrix } from "ml-matrix";
import { crossProduct, flatMatrix, inverseRoot } from "../../base/algebra.ts";
import { assemble, type Regression } from "./regression.ts";

/** Eigenvalues of the residual-maker's block are of order 1, so below this they are rounding. */
const NULL_EIGENVALUE = 1e-10;

export interface AdjustedRegression extends Regression {
  breadRows: number[][];
  /** K X'Ω²X K: the covariance of the coefficients under the working model. */
  workingRows: number[][];
  /** A_w Ω_w X_w for each piece, where A_w = [(I − H)_w (I − H)_w']^(−power). */
  adjusted: AbstractMatrix[];
}

/** A `power` of 1/2 is CR2 proper. Without weights, 1 is the jackknife. */
export function adjustForLeverage(regression: Regression, power = 1 / 2): AdjustedRegression {
  const { pieces, bread } = regression;
  const squaredWeights = assemble(pieces, bread.rows, ({ weighted }) => crossProduct(weighted, weighted));
  const workingCovariance = bread.mmul(squaredWeights).mmul(bread);
  const adjusted = pieces.map(({ columns, x, weighted }) => {
    const hat = x.mmul(bread.selection(columns, columns)).mmul(weighted.transpose());
    const spread = x.mmul(workingCovariance.selection(columns, columns)).mmul(x.transpose());
    const residualCovariance = Matrix.eye(x.rows).sub(hat).sub(hat.transpose()).add(spread);
    return flatMatrix(x.rows, inverseRoot(residualCovariance, NULL_EIGENVALUE, power).mmul(weighted).to1DArray());
  });
  return { ...regression, breadRows: bread.to2DArray(), workingRows: workingCovariance.to2DArray(), adjusted };
}
