import type { Entry } from "./entry.ts";

export const DESIGN_ENTRIES = {
  "split-plot": {
    headword: "Split-plot experiment",
    meaning:
      "An experiment with two treatments, each assigned at random. One goes to whole groups, such as fields or schools. The other goes to the units inside each group.",
    section: "design",
    lesson: "two-stages",
  },
  "whole-plot": {
    headword: "Whole-plot",
    meaning:
      "A group of units that must share one treatment: a field that is irrigated, a mouse on a diet, a school that serves breakfast. That treatment is the whole-plot factor. Its replicates are the groups, however many units they hold.",
    section: "design",
    lesson: "two-stages",
  },
  "sub-plot": {
    headword: "Sub-plot, unit",
    meaning:
      "The smallest thing that gets a treatment of its own: a strip of a field, a cell, a pupil. That treatment is the sub-plot factor. Several measurements of one sub-plot are still one unit.",
    section: "design",
    lesson: "two-stages",
  },
  cell: {
    headword: "Factor, level, cell",
    meaning:
      "A factor is a kind of treatment, and its levels are the versions tried. A cell is one level of each factor taken together, such as breakfast with tutoring.",
    section: "design",
  },
  uniform: {
    headword: "Uniform design",
    meaning:
      "Every whole-plot has the same size and is split in the same way. The ols, wls and ag fits then give the same unadjusted estimates, unless blocks treat different shares of their whole-plots.",
    section: "design",
    lesson: "weights",
  },
  block: {
    headword: "Block",
    meaning:
      "A set of similar whole-plots, such as one end of a field. The whole-plot factor is randomized inside each block, so differences between blocks do not blur it.",
    section: "blocks",
    extension: true,
  },
  "potential-outcome": {
    headword: "Potential outcome",
    meaning:
      "What a unit would show under a given treatment. Each unit has one for every cell, and an experiment reveals only one of them.",
    section: "effects",
  },
  effect: {
    headword: "Effect, baseline",
    meaning:
      "The difference that a level makes on average, measured from a chosen level called the baseline. A factor’s main effect is averaged evenly over the levels of the other factors.",
    section: "effects",
  },
  interaction: {
    headword: "Interaction",
    meaning:
      "How far the effect of one factor depends on the other. If tutoring adds 3 points with breakfast and 1 point without, the interaction is 2.",
    section: "effects",
  },
  contrast: {
    headword: "Contrast",
    meaning:
      "A comparison written as weights on the cell means. Weights of 1 and −1 give the difference between two cells. Every effect is a contrast.",
    section: "effects",
  },
  "design-based": {
    headword: "Design-based inference",
    meaning:
      "Reasoning that takes its chances from the random assignment, which really happened. It needs no bell curve and no equal variances, and it speaks of the units in the experiment.",
    section: "design-based",
    lesson: "same-numbers",
  },
  ols: {
    headword: "Ordinary least squares (ols), sample mean",
    meaning:
      "The fit in which every unit counts equally, so each cell gets its plain average. It can be biased if the design is not uniform. Naive OLS also treats the units as independent, and so gets the standard errors wrong.",
    section: "estimators",
    lesson: "weights",
  },
  hajek: {
    headword: "Hajek estimator, weighted fit (wls)",
    meaning:
      "A weighted average in which a unit counts for more the less likely its treatment was. It divides by the weights that were really drawn, so its effects do not depend on where the outcome’s zero lies.",
    section: "estimators",
    lesson: "shift",
  },
  "horvitz-thompson": {
    headword: "Horvitz–Thompson estimator, aggregate fit (ag)",
    meaning:
      "Uses the same weights as Hajek, but divides by the known number of units. That makes it unbiased. With unequal whole-plots it can be very noisy, unless it is adjusted for their size.",
    section: "estimators",
    lesson: "shift",
  },
  unbiased: {
    headword: "Unbiased",
    meaning:
      "Right on average. Over all the assignments that could have been drawn, the estimates average to the true effect. Any one of them may still be far off.",
    section: "estimators",
    lesson: "weights",
  },
  consistent: {
    headword: "Consistent",
    meaning: "Right in the end. Any bias, and the noise too, shrinks to nothing as whole-plots are added.",
    section: "estimators",
    lesson: "weights",
  },
  covariate: {
    headword: "Covariate",
    meaning:
      "Something known about a unit before it was treated, such as last year’s score. Adjusting for it removes noise. Adjusting for something that the treatment could have changed brings bias.",
    section: "covariates",
    lesson: "covariates",
  },
  "whole-plot-size": {
    headword: "Whole-plot size",
    meaning:
      "The number of units in a whole-plot. If it was settled before treatment it is a covariate, and one that costs nothing to measure.",
    section: "covariates",
    lesson: "covariates",
  },
  specification: {
    headword: "Additive and interacted forms",
    meaning:
      "Two ways to adjust. The additive form (F, after Fisher) gives a covariate one slope. The interacted form (L, after Lin) gives it a slope in every cell, which needs more whole-plots.",
    section: "covariates",
    lesson: "covariates",
  },
  scheme: {
    headword: "Scheme",
    meaning:
      "A full recipe for an estimate: the fit, what it adjusts for, and the form. The name wls.x.F means the weighted fit with covariates, in the additive form.",
    section: "covariates",
  },
} satisfies Record<string, Entry>;
