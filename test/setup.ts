import * as fc from "fast-check";

fc.configureGlobal({ seed: 20210503, numRuns: 25 });
