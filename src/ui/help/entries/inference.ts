import type { Entry } from "./entry.ts";

export const INFERENCE_ENTRIES = {
  "standard-error": {
    headword: "Standard error",
    meaning: "An estimate of how far a result would typically move if the treatments had been drawn differently.",
    section: "standard-errors",
    lesson: "false-findings",
  },
  "cluster-robust": {
    headword: "Cluster-robust standard errors (CR0, CR1, CR2)",
    meaning:
      "Standard errors that treat each whole-plot as one piece of evidence. CR0 runs small when whole-plots are few. CR1 scales it up a little. CR2 corrects each whole-plot for its pull on the fit, and is the default.",
    section: "standard-errors",
    lesson: "false-findings",
  },
  "confidence-interval": {
    headword: "Confidence interval",
    meaning:
      "The effect sizes that fit the data. A method for 95% intervals should catch the true effect in at least 95 of 100 experiments. The share that it really catches is its coverage.",
    section: "standard-errors",
    lesson: "false-findings",
  },
  "degrees-of-freedom": {
    headword: "Degrees of freedom (df)",
    meaning:
      "Roughly, how many independent pieces of evidence stand behind a standard error. With fewer, the interval is made wider. They need not be a whole number.",
    section: "standard-errors",
  },
  "joint-test": {
    headword: "Joint test",
    meaning:
      "One test of several effects at once, such as all the levels of a factor. It asks whether any of them differs from zero.",
    section: "standard-errors",
  },
  "false-finding": {
    headword: "False finding",
    meaning:
      "Declaring an effect where there is none; also called a type I error. A sound test at the 5% level does so in no more than about 5% of such experiments.",
    section: "standard-errors",
    lesson: "false-findings",
  },
  "randomization-test": {
    headword: "Randomization test",
    meaning:
      "Supposes that the treatments did nothing, assigns them again many times, and sees how often chance gives a result as extreme as the real one. It is called exact here when it visits every possible assignment.",
    section: "randomization-test",
    lesson: "randomization-test",
  },
  "p-value": {
    headword: "p-value",
    meaning:
      "How often a result at least this extreme would arise if there were no effect. It is not the chance that there is no effect, and it does not measure an effect’s size.",
    section: "randomization-test",
    lesson: "randomization-test",
  },
  "sharp-null": {
    headword: "Sharp null",
    meaning:
      "The claim that treatment changes the outcome of no unit at all. It tells us what every other assignment would have shown.",
    section: "randomization-test",
    lesson: "randomization-test",
  },
  "weak-null": {
    headword: "Weak null",
    meaning: "The claim that an effect averages to zero. Some units may gain, as long as others lose as much.",
    section: "randomization-test",
    lesson: "randomization-test",
  },
  studentize: {
    headword: "Studentize",
    meaning:
      "To divide an estimate by its own standard error. A randomization test of that ratio stays valid under the weak null, given enough whole-plots.",
    section: "randomization-test",
    lesson: "randomization-test",
  },
  seed: {
    headword: "Draw, seed",
    meaning:
      "A draw is one random assignment made by the computer. The seed is the number that fixes which draws are made, so that anyone can repeat them.",
    section: "randomization-test",
    lesson: "two-stages",
  },
  "monte-carlo-error": {
    headword: "Monte Carlo error",
    meaning:
      "The noise that comes from making a limited number of draws. A hundred times as many cut it to a tenth. More draws cannot make the experiment itself more precise.",
    section: "randomization-test",
  },
  "adjusted-p": {
    headword: "Adjusted p-value",
    meaning:
      "A p-value raised to allow for testing several effects, since many tries give chance many openings. The randomization test uses Westfall and Young’s step-down method.",
    section: "randomization-test",
    extension: true,
  },
  inversion: {
    headword: "Interval by inversion",
    meaning:
      "A confidence interval made of the effect sizes that the randomization test does not reject. With very few whole-plots it may have no end.",
    section: "inversion",
  },
  anova: {
    headword: "Split-plot ANOVA",
    meaning:
      "The classical table for balanced trials. It has an error for each size of unit. In a split-plot, one between whole-plots judges the whole-plot factor, and one within them judges the rest.",
    section: "anova",
    extension: true,
  },
  "mixed-model": {
    headword: "Mixed model, REML",
    meaning:
      "A model in which each whole-plot, or other large unit, adds a random, bell-shaped amount to all that lies in it. REML is the usual way to estimate the variance of each size of unit.",
    section: "anova",
    extension: true,
  },
  "intraclass-correlation": {
    headword: "Intraclass correlation",
    meaning:
      "How alike the units of one whole-plot are: the share of the variance that lies between whole-plots. At 0, sharing a whole-plot means nothing. Near 1, its units are almost copies.",
    section: "anova",
    lesson: "false-findings",
  },
  letters: {
    headword: "Compact letters",
    meaning:
      "A shorthand for all the comparisons in a table of means. Two means with a letter in common were not shown to differ, which does not make them equal.",
    section: "means",
    extension: true,
  },
} satisfies Record<string, Entry>;
