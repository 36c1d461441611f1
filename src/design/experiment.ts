export interface Factor {
  name: string;
  /** In display order. */
  levels: string[];
  /** Index of the level that effects compare against. */
  baseline: number;
}

export interface Covariate {
  /** The column's name; for an indicator of a text column, "soil = sand". */
  name: string;
  /** The table's column that it comes from. */
  column: string;
  values: Float64Array;
}

/**
 * A valid split-plot: two whole-plots or more at each level of A, every level of A in each block, every level of B
 * in each whole-plot, and finite numbers throughout. Whole-plots are grouped by block and units by whole-plot.
 * Cell z = a · (levels of B) + b.
 */
export interface Experiment {
  outcomeName: string;
  factorA: Factor;
  factorB: Factor;
  /** Null without blocks; every whole-plot is then in block 0. */
  blocks: { name: string; labels: string[] } | null;
  wholePlots: { name: string; labels: string[] };
  plotBlock: Int32Array;
  plotLevel: Int32Array;
  /** Whole-plot w holds the units from plotStart[w] up to plotStart[w + 1]. */
  plotStart: Int32Array;
  unitLevel: Int32Array;
  outcome: Float64Array;
  covariates: Covariate[];
}
