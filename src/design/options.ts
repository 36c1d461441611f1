/** Which columns play which part. Columns are named as in the table's header. */
export interface Roles {
  outcome: string | null;
  factorA: string | null;
  factorB: string | null;
  /** Together these name a whole-plot, within its block. */
  wholePlot: string[];
  /** Rows that share these inside a whole-plot are repeated measurements of one unit. */
  subPlot: string[];
  block: string[];
  covariates: string[];
}

export interface DesignOptions extends Roles {
  baselineA: string | null;
  baselineB: string | null;
  dropIncomplete: boolean;
}

export const DEFAULT_DESIGN: DesignOptions = {
  outcome: null,
  factorA: null,
  factorB: null,
  wholePlot: [],
  subPlot: [],
  block: [],
  covariates: [],
  baselineA: null,
  baselineB: null,
  dropIncomplete: false,
};
