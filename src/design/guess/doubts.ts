// The points on which a table can leave its reader in doubt.

export type Doubt =
  /** A column names blocks, or only counts the plots of each treatment. */
  | "blocks"
  /** The years are the same plots again, or new trials. */
  | "years"
  /** Several named units of one treatment in a block are plots, or samples from one plot. */
  | "plots"
  /** Rows of one treatment in a plot are units, or samples of one. */
  | "rows"
  /** A column named as samples are numbers them, or is a treatment. */
  | "samples"
  /** A factor is a time of measuring, or a treatment. */
  | "time";

export interface Raised {
  /** Blocks, the same plots, separate plots, separate units, samples, a time of measuring. */
  answer: boolean;
  about: string;
  /** The table and its names point this way. */
  isLikely: boolean;
}

/** Records each doubt that a reading meets, and answers some of them the other way. */
export class Doubts {
  readonly raised = new Map<Doubt, Raised>();
  private readonly reversed: Doubt[];

  constructor(reversed: Doubt[] = []) {
    this.reversed = reversed;
  }

  /** Answers as this does, and records apart from it. */
  copy(): Doubts {
    return new Doubts(this.reversed);
  }

  settle(doubt: Doubt, usual: boolean, about: string, isLikely = false): boolean {
    const answer = usual !== this.reversed.includes(doubt);
    this.raised.set(doubt, { answer, about, isLikely });
    return answer;
  }
}
