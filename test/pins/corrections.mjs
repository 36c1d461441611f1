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

/** @type {Record<string, Record<string, string>>} */
export const CORRECTIONS = {
  "layout: sites with unequal blocks": {
    ...ONE_FIT,
    ".terms.*.verdict.intervals":
      "Its terms took their estimates from three fits that disagree, and now take them from one.",
  },
  "layout: one factor, unequal groups": ONE_FIT,
  "two factors: unequal whole-plots": ONE_FIT,
  "two factors: unequal in blocks": ONE_FIT,
  "two factors: a covariate": ONE_FIT,
  "two factors: no whole-plot variance": ONE_FIT,
  "compare: tukey, unequal": ONE_FIT,
  "compare: lsd, unequal": ONE_FIT,
  "compare: dunnett, unequal": ONE_FIT,
  "compare: randomization, unequal": ONE_FIT,
};
