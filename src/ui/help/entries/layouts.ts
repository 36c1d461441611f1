import type { Entry } from "./entry.ts";

export const LAYOUT_ENTRIES = {
  layout: {
    headword: "Layout, stage",
    meaning:
      "How the treatments were dealt out. Each stage gives one or more factors to units of one size. A later stage splits those units, or crosses them.",
    section: "layouts",
    extension: true,
  },
  "split-split-plot": {
    headword: "Split-split-plot",
    meaning:
      "A split-plot whose sub-plots are split again for a third factor. It has three sizes of plot, and an error for each.",
    section: "layouts",
    extension: true,
  },
  strip: {
    headword: "Strip, strip-plot",
    meaning:
      "A strip runs across a whole block, through every plot of another factor. The sign of it is that all those plots have the same order inside them. Taking strips for splits overstates the evidence.",
    section: "layouts",
    extension: true,
  },
  site: {
    headword: "Site",
    meaning:
      "A place or a season in which the trial was laid out afresh, with blocks of its own. Sites are not randomized, and the findings speak of these sites only, unless you take them as a sample of others.",
    section: "layouts",
    extension: true,
  },
  "repeated-measures": {
    headword: "Repeated measures, not randomized",
    meaning:
      "The same units measured at several times or depths. No lottery put those in their order, so draws leave them in place.",
    section: "layouts",
    extension: true,
  },
  "nested-factor": {
    headword: "Nested factor",
    meaning:
      "A factor whose every level occurs with just one level of another, as varieties do in maturity groups. Its levels are compared inside each group.",
    section: "layouts",
    extension: true,
  },
  subsample: {
    headword: "Subsample",
    meaning:
      "One of several measurements of the same smallest unit. They are averaged, since they are no new replicates.",
    section: "layouts",
    extension: true,
  },
  stratum: {
    headword: "Stratum",
    meaning:
      "One size of unit, such as the whole-plots or the plots where two strips meet. Each has its own error, which judges the terms that were dealt out to it.",
    section: "strata",
    extension: true,
  },
  term: {
    headword: "Term",
    meaning:
      "One question about the treatments: the main effect of a factor, or the interaction of several. Each gets a verdict.",
    section: "strata",
    extension: true,
  },
  amount: {
    headword: "Amount",
    meaning:
      "A factor taken as a number, such as a dose or a temperature. It gets a slope, and perhaps a bend, in place of a mean for each level.",
    section: "strata",
    extension: true,
  },
  "smaller-model": {
    headword: "Smaller model",
    meaning:
      "A model without some interactions. What they would have explained joins the errors, so a trial with few replicates can be tested. It is sound only if they are slight.",
    section: "strata",
    extension: true,
  },
  "lost-plot": {
    headword: "Lost plot",
    meaning:
      "A unit that the layout calls for, with no outcome. All the other rows are still used. The analysis supposes that the treatment did not cause the loss.",
    section: "lost-plots",
    extension: true,
  },
  verdict: {
    headword: "Verdict, leading test",
    meaning: "The words that sum up the evidence on a term. The design alone decides which test stands behind them.",
    section: "verdict",
    extension: true,
  },
  "kenward-roger": {
    headword: "Kenward–Roger",
    meaning:
      "A correction of the mixed model’s standard errors and degrees of freedom, which allows for its variances being estimates. It matters most in small, unbalanced trials.",
    section: "anova",
    extension: true,
  },
  "greenhouse-geisser": {
    headword: "Greenhouse–Geisser",
    meaning:
      "A cut in the degrees of freedom for repeated measures. It allows for measurements close in time being more alike than those far apart.",
    section: "anova",
    extension: true,
  },
  sequential: {
    headword: "Sequential sums of squares",
    meaning:
      "Each term is credited with what the terms before it left unexplained. With unequal replication that depends on their order, so the mixed model’s test is the one to read.",
    section: "anova",
    extension: true,
  },
} satisfies Record<string, Entry>;
