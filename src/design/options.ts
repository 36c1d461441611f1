/** Which columns play which part. Columns are named as in the table's header. */
export interface Roles {
  outcome: string | null;
  factorA: string | null;
  factorB: string | null;
  /** Together these name a whole-plot, within its block. If empty, each block has one whole-plot a level of A. */
  wholePlot: string[];
  /** Rows that share these inside a whole-plot are repeated measurements of one unit. */
  subPlot: string[];
  block: string[];
  covariates: string[];
}

/** In `column`, read the label `from` as `to`. */
export interface Relabelling {
  column: string;
  from: string;
  to: string;
}

export interface DesignOptions extends Roles {
  baselineA: string | null;
  baselineB: string | null;
  /** Levels in the order to show them. Those not listed follow in natural order. */
  levelsA: string[];
  levelsB: string[];
  /** Leave out whole-plots that lack a level of the sub-plot factor. */
  dropIncomplete: boolean;
  /** Leave out blocks that lack a level of the whole-plot factor. */
  dropIncompleteBlocks: boolean;
  /** Leave out a row that lacks a covariate, or give it the covariate's mean. */
  missingCovariates: "drop" | "mean";
  relabel: Relabelling[];
  /** Labels to take as written: never as missing, nor as another label's misspelling. */
  keepLabels: string[];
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
  levelsA: [],
  levelsB: [],
  dropIncomplete: false,
  dropIncompleteBlocks: false,
  missingCovariates: "drop",
  relabel: [],
  keepLabels: [],
};
