// The scale on which an outcome is analysed, and the way back from it.

const SHIFTED = ["log", "sqrt", "logit", "logit-percent"] as const;
type Shifted = (typeof SHIFTED)[number];

/** "log+1" is log(y + 1). "none" says that the outcome stays as measured, and ends any question of skew. */
export type Transform = "none" | "rank" | Shifted | `${Shifted}+${number}`;

/** One for every outcome, or one by column. Among columns, "*" stands for all that are not named. */
export type ByOutcome<Value extends string> = Value | Record<string, Value>;
export type Transforms = ByOutcome<Transform>;
export const OTHER_OUTCOMES = "*";

export const TRANSFORM_HINT = "log, sqrt, logit, logit-percent, rank or none; a shift is written log+1";

/** `proportion` is so many out of a total. `none` says that the outcome is a measurement, and ends the question. */
export const FAMILIES = ["count", "proportion", "none"] as const;
export type Family = (typeof FAMILIES)[number];

/** The outcome is counted. Means and effects are then those of its expected value, on the log or logit scale. */
export interface Counted {
  family: Exclude<Family, "none">;
  /** The column, or the number, that gives each row's total, or its area or time. */
  per: string | null;
  /** The fixed transformation of the counts that the ANOVA, the paper's schemes and the draws work on. */
  check: Scale;
}

/** Every number of an analysis is on this scale, but for the fields `original` and `ratio`. */
export interface Scale {
  kind: Shifted | "rank";
  /** Added to each value first. A logit adds it to the share and to the rest. */
  shift: number;
  /** The column, as it was measured. */
  column: string;
  /** "log(yield + 1)", which is also the outcome's name in the analysis. */
  label: string;
  /** What a difference becomes on the way back. Null where it has no meaning there. */
  ratio: "ratio" | "odds ratio" | null;
  counts?: Counted;
}

/** A mean on the original scale, or a difference as a ratio. */
export interface BackTransformed {
  estimate: number;
  /** By the delta method. Null for ranks, and where there is none to take back. */
  se: number | null;
  ci: [number, number] | null;
}

const SPELLING = new RegExp(`^(?:none|rank|(?:${SHIFTED.join("|")})(?:\\+\\d+(?:\\.\\d+)?(?:e[-+]?\\d{1,2})?)?)$`);

export function isTransform(text: unknown): text is Transform {
  return typeof text === "string" && text.length < 50 && SPELLING.test(text);
}

export function byOutcome<Value extends string>(chosen: ByOutcome<Value>): Record<string, Value> {
  return typeof chosen === "string" ? { [OTHER_OUTCOMES]: chosen } : chosen;
}

export function shifted(kind: Shifted, shift: number): Transform {
  return shift > 0 ? `${kind}+${shift}` : kind;
}

/** What a logit's shares are parts of. */
export function wholeOf({ kind }: Pick<Scale, "kind">): number {
  return kind === "logit-percent" ? 100 : 1;
}

/** Null for an outcome that stays as measured. */
export function scaleOf(transform: Transform | undefined, column: string): Scale | null {
  if (!transform || transform === "none") return null;
  const [name, added = 0] = transform.split(/\+(.*)/);
  const [kind, shift] = [name as Scale["kind"], Number(added)];
  if (kind === "logit" || kind === "logit-percent")
    return { kind, shift, column, label: `logit(${column}${shift ? `, shift ${shift}` : ""})`, ratio: "odds ratio" };
  const label = `${kind}(${column}${shift ? ` + ${shift}` : ""})`;
  return { kind, shift, column, label, ratio: kind === "log" ? "ratio" : null };
}

/** Not finite for a value that the scale cannot take. Ranks are no function of one value. */
export function forward(scale: Scale, value: number): number {
  const { kind, shift } = scale;
  if (kind === "log") return Math.log(value + shift);
  if (kind === "sqrt") return Math.sqrt(value + shift);
  const whole = wholeOf(scale);
  return value < 0 || value > whole ? Number.NaN : Math.log((value + shift) / (whole - value + shift));
}

/** The inverse of `forward`, and its slope there. */
export function backward(scale: Scale, value: number): { value: number; slope: number } {
  const { kind, shift } = scale;
  if (kind === "log") return { value: Math.exp(value) - shift, slope: Math.exp(value) };
  if (kind === "sqrt") return { value: Math.max(value, 0) ** 2 - shift, slope: 2 * Math.max(value, 0) };
  const [span, share] = [wholeOf(scale) + 2 * shift, 1 / (1 + Math.exp(-value))];
  return { value: span * share - shift, slope: span * share * (1 - share) };
}
