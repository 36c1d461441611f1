// The columns that a layout names, for code that must not fail on one that is half typed.
import { Refusal } from "../../base/note.ts";
import type { Roles } from "../../base/settings.ts";
import { type PlacedStage, parseLayout, stagesIn } from "../../design/notation/notation.ts";

/** None without a layout, or for one that cannot be read. */
export function writtenStages(layout: string | null): PlacedStage[] {
  try {
    return layout ? stagesIn(parseLayout(layout)) : [];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/** The factors of the stages, without the sites. */
export function treatmentNames({ layout, factorA, factorB }: Roles): string[] {
  if (layout) return writtenStages(layout).flatMap(({ factors }) => factors);
  return [factorA, factorB].filter((name) => name !== null);
}
