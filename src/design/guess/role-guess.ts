import type { Note } from "../../base/note.ts";
import type { Settings } from "../../base/settings.ts";
import type { Question } from "../derive/questions.ts";
import type { NamedColumns } from "../derive/told.ts";

export interface RoleGuess {
  /** Only roles that were not given. Never covariates: the table cannot show that one preceded the treatment. */
  settings: Partial<Settings>;
  /** A sentence for each guessed role of the layout. */
  reasons: string[];
  outcomeReason?: string;
  /** Where the table allows another reading, with the fix that chooses it. */
  notes: Note[];
  /** The columns that the layout was derived from, and what it leaves open. `notes` has the same questions. */
  columns?: NamedColumns;
  questions?: Question[];
  /** The user should confirm the layout before trusting its results. */
  isAssumed?: boolean;
  /** A planner's field book stated the layout, so it was read and not guessed. */
  isPlanned?: boolean;
}

/** Those of the `found` settings that were not given. */
export function leftOpen(given: Partial<Settings>, found: Partial<Settings>): Partial<Settings> {
  return Object.fromEntries(Object.entries(found).filter(([key]) => !String(given[key as keyof Settings] ?? "")));
}
