// The built library and command line, with the two things that only the page offers.

import { analyze, simulate } from "../../dist/index.js";
import { readLink } from "../../src/export/link.ts";
import { fieldBookCsv, fieldBookRows, randomize, simulatedOutcomes } from "../../src/simulation/planning/field-book.ts";

export const TODAYS_BUILD = {
  analyze,
  simulate,
  cli: "dist/cli.js",
  readLink,
  randomize,
  simulatedOutcomes,
  fieldBookRows,
  fieldBookCsv,
};
