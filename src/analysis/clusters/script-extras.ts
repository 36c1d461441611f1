// What an R script of a cluster trial needs that neither its design nor its analysis holds.
import { orRefusal, Refusal } from "../../base/note.ts";
import type { SchemeResult } from "../../base/results.ts";
import type { Settings } from "../../base/settings.ts";
import { schemeResults } from "../../estimation/design-based/scheme-results.ts";
import type { Pipeline } from "../pipeline.ts";
import { estimatedSchemes, otherSpecifications } from "./specifications.ts";
import { takeUpOf } from "./with-cluster-parts.ts";

export interface ScriptExtras {
  /** By unit. */
  takeUp?: Float64Array;
  /** The other columns of the journal's table. */
  specifications?: SchemeResult[];
}

export async function scriptExtras(pipeline: Pipeline, settings: Settings): Promise<ScriptExtras> {
  const [fitted, table] = [await pipeline.design(settings), await pipeline.table(settings)];
  const analysis = await pipeline.estimates(settings);
  const specifications = otherSpecifications(analysis).flatMap((scheme) => {
    const found = orRefusal(() => schemeResults(fitted.design, null, settings, [scheme]));
    return found instanceof Refusal ? [] : estimatedSchemes(found);
  });
  const taken = analysis.twoStage?.takeUp && takeUpOf({ fitted, table, settings }, analysis.twoStage.takeUp);
  return { specifications, ...(taken instanceof Float64Array && { takeUp: taken }) };
}
