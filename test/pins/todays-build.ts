// The built library and command line, with the things that only the page offers.

import { analyze, analyzeOutcomes, simulate } from "../../dist/index.js";
import { readLink } from "../../src/export/link.ts";
import { fieldBookCsv, fieldBookRows } from "../../src/simulation/planning/field-book.ts";
import { randomize } from "../../src/simulation/planning/randomize.ts";
import { simulatedOutcomes } from "../../src/simulation/planning/rehearsal.ts";
import { LAB_SETTINGS } from "../../src/ui/state/lab-settings.ts";
import { PLAN_SETTINGS } from "../../src/ui/state/plan-settings.ts";
import { routeOf } from "../../src/ui/state/routes.ts";

/** A plan of a release, as its link opens today. */
const planOf = (released) => PLAN_SETTINGS.parse(released, "link");

/** The field book has gained these columns since efa2d4d. All the others must be as they were. */
const ADDED = ["field_row", "field_column", "planned_layout"];

export const TODAYS_BUILD = {
  analyze,
  analyzeOutcomes,
  simulate,
  cli: "dist/cli.js",
  readLink,
  routeOf,
  labOf: (released) => LAB_SETTINGS.parse(released, "link"),
  planOf,
  rehearsalOf(plan) {
    const units = randomize(plan, plan.seed);
    const book = fieldBookCsv(fieldBookRows(plan, units, simulatedOutcomes(plan, units, plan.seed)));
    // A book's statement has gained the order of its levels. All else must be as it was.
    return book.replace(/ \(levels: [^()]*\)/g, "");
  },
  randomize: (design, seed) => randomize(planOf(design), seed),
  simulatedOutcomes: (design, units, expected, seed) =>
    simulatedOutcomes(planOf({ ...design, ...expected }), units, seed),
  fieldBookRows(design, units, outcomes) {
    const rows = fieldBookRows(planOf(design), units, outcomes);
    return rows.map((row) => row.filter((_, at) => !ADDED.includes(rows[0][at])));
  },
  fieldBookCsv,
};
