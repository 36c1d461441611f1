// The pinned releases, by commit.
import { CASES as FIRST } from "./cases.mjs";
import { CASES as SECOND } from "./cases-32066c6.mjs";

export const RELEASES = {
  efa2d4d: { cases: FIRST, fixture: "test/pins/fixtures/values.json" },
  "32066c6": { cases: SECOND, fixture: "test/pins/fixtures/values-32066c6.json" },
};

/** Each flag of `analyze --help` in 32066c6, with the name of its value and any choices. */
export const FLAGS_FIXTURE = "test/pins/fixtures/flags-32066c6.json";
