// When the paper's errors are precise enough to lead. docs/evidence.md has the simulations.

/** From this many clusters for each treatment, the studentized test no longer pays for estimating so many variances. */
export const MANY_CLUSTERS = 10;
/** With these df from the clusters, the studentized test of a term loses under 5 points of power to the ANOVA's F. */
export const ampleDf = (termDf: number): number => 10 * termDf + 8;
