// Pinned values that a release got wrong. By the name of a case, of either release: each path that no longer holds,
// with the reason in a sentence. A path covers all that lies under it. `*` stands for one step, and `**` for any number.
//
//   "layout: lost plots": {
//     ".terms.*.means": "The means now come from the same fit as the effects.",
//   },
//
// A path that excuses no difference fails the test.

/** @type {Record<string, Record<string, string>>} */
export const CORRECTIONS = {};
