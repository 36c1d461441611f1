import type { Settings } from "./settings.ts";

/** A change of settings that answers a message. The page shows it as a button, the command line as flags. */
export interface Fix {
  label: string;
  change: Partial<Settings>;
}

/** Where in the user's table a message points. Rows are numbered as in the file, from 1. */
export interface Place {
  column?: string;
  rows?: number[];
}

/**
 * Something the user should know about a result that stands.
 *
 * @example
 * const { notes } = await analyze(readFileSync("oats.csv"));
 * const warnings: Note[] = notes.filter(({ severity }) => severity === "warning");
 */
export interface Note {
  code: string;
  severity: "info" | "warning";
  message: string;
  place?: Place;
  fixes?: Fix[];
}

/** A refusal as plain data, which crosses a worker boundary where an Error's own fields would be lost. */
export type Problem = Omit<Note, "severity">;

/**
 * The data or the analysis cannot be used as given. The message names the rule, the place and the way out. A fix's
 * `change` can be spread into the options of the next call.
 *
 * @example
 * try {
 *   await analyze(readFileSync("oats.csv"), { outcome: "height" });
 * } catch (error) {
 *   if (!(error instanceof Refusal)) throw error;
 *   console.error(error.code, error.message, error.fixes);
 * }
 */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly code: string;
  readonly place?: Place;
  readonly fixes?: Fix[];

  constructor(code: string, message: string, details: { place?: Place; fixes?: Fix[] } = {}) {
    super(message);
    this.code = code;
    this.place = details.place;
    this.fixes = details.fixes;
  }

  toProblem(): Problem {
    return { code: this.code, message: this.message, place: this.place, fixes: this.fixes };
  }
}

/** What `work` gives, or the refusal that it throws. Any other error is a fault, and is thrown on. */
export function orRefusal<Value>(work: () => Value): Value | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** What an analysis gives, or a sentence on why it does not apply to this design. */
export type Applied<Value> = Value | { reason: string };
