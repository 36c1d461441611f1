// Pinned values that a release got wrong. By the name of a case, of either release: each path that no longer holds,
// with the reason in a sentence. A path covers all that lies under it. `*` stands for one step, and `**` for any number.
//
//   "layout: lost plots": {
//     ".terms.*.means": "The means now come from the same fit as the effects.",
//   },
//
// A path that excuses no difference fails the test.

const ONE_FIT = {
  ".terms.*.means": "The means came from another fit than the effects beside them, and now come from the same.",
};

const BY_UNITS = "It judged an effect against the units, and now against its variation between whole-plots.";
const VERDICTS = { ".terms.1.verdict": BY_UNITS, ".terms.2.verdict": BY_UNITS };
const MEANS = { ".terms.1.means": BY_UNITS, ".terms.2.means": BY_UNITS };
const NOW_STUDENTIZED = {
  ".notes.few-whole-plots.0.severity": "The studentized test now leads, so its shortage of whole-plots is a warning.",
  ".terms.*.anova.alignedFrt":
    "The aligned F of the units is drawn only where it gives a verdict, as it no longer does.",
};
const TOO_FEW = {
  ".notes.few-whole-plots.0.severity":
    "With so few whole-plots, the F of their means now leads in the studentized test's place.",
};

const BY_SITE = { ".terms.*.verdict.p": "The classical test pooled the sites' errors, and now gives each its own." };
const BY_TIME = { ".terms.*.means": "The means pooled their errors over the times, and now each has its own." };

const IDLE_COLUMN = {
  ".notes.unused-column":
    "With the roles stated, an unused column is questioned only where it could overturn the result.",
};
const CONFIRM = { ".notes.roles-guessed.0.fixes": "An assumed layout has a second fix, which confirms its columns." };

/** @type {Record<string, Record<string, string>>} */
export const CORRECTIONS = {
  "layout: sites with blocks": BY_SITE,
  "project: layout": BY_SITE,
  "example: repeated": {
    ".notes.unequal-spreads":
      "Each week now has its own error, so a spread that differs between weeks needs no warning.",
  },
  "layout: repeated measures": { ...BY_TIME, ...IDLE_COLUMN },
  "project: curves": IDLE_COLUMN,
  "example: split-split": CONFIRM,
  "example: strips": CONFIRM,
  "layout: repeated measures, dropouts": {
    ...BY_TIME,
    ...IDLE_COLUMN,
    ".terms.*.verdict.p": "With drop-outs, the classical test now has an unstructured covariance.",
  },
  "layout: sites with unequal blocks": {
    ...ONE_FIT,
    ".terms.*.verdict.intervals":
      "Its terms took their estimates from three fits that disagree, and now take them from one.",
  },
  "layout: one factor, unequal groups": { ...ONE_FIT, ...IDLE_COLUMN },
  "two factors: unequal whole-plots": ONE_FIT,
  "two factors: unequal in blocks": ONE_FIT,
  "two factors: a covariate": ONE_FIT,
  "two factors: no whole-plot variance": { ...ONE_FIT, ...IDLE_COLUMN },
  "two factors: several units a level": { ...VERDICTS, ...MEANS },
  "two factors: no blocks": { ...VERDICTS, ...MEANS, ...NOW_STUDENTIZED },
  "link: results": VERDICTS,
  "link: contrasts": { ...VERDICTS, ...NOW_STUDENTIZED },
  "project: two-factors": { ...VERDICTS, ...MEANS },
  "lead: classical, unequal": { ".terms.*.verdict.p": BY_UNITS },
  "sampler: whole-plots past 512 units": TOO_FEW,
  "schemes: a covariate, past 512 units": TOO_FEW,
  "enumeration: both stages, with intervals": TOO_FEW,
  "enumeration: B alone, with intervals": TOO_FEW,
  "layout: an empty cell": Object.fromEntries(
    ["verdict.p", "mixed", "effects.*.mixed", "df"].map((path) => [
      `.terms.*.${path}`,
      "A test or effect left out the levels that lack a combination, and now uses the combinations that have data.",
    ]),
  ),
  "compare: tukey, unequal": ONE_FIT,
  "compare: lsd, unequal": ONE_FIT,
  "compare: dunnett, unequal": ONE_FIT,
  "compare: randomization, unequal": ONE_FIT,
};
