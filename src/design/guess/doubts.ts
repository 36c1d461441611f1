// The points on which a table can leave its reader in doubt of what a column is.

export type Doubt =
  /** The years are the same plots again, or new trials. */
  | "years"
  /** A column named as samples are numbers them, or is a treatment. */
  | "samples"
  /** A factor is a time of measuring, or a treatment. */
  | "time";

export interface Raised {
  /** The same plots, samples, a time of measuring. */
  answer: boolean;
  about: string;
  /** The table and its names point this way. */
  isLikely: boolean;
}

/** Records each doubt that a guess meets. */
export class Doubts {
  readonly raised = new Map<Doubt, Raised>();

  settle(doubt: Doubt, answer: boolean, about: string, isLikely = false): boolean {
    this.raised.set(doubt, { answer, about, isLikely });
    return answer;
  }
}
