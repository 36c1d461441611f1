// Turns a result into a pin, and compares a result with one.

const RELATIVE_TOLERANCE = 1e-9;
/** For a number that is zero but for rounding. */
const ABSOLUTE_TOLERANCE = 1e-12;
/** The mixed model takes a second difference of its deviance, which magnifies a processor's last digit. */
const MIXED_TOLERANCE = 1e-6;
const RECORDED_DIGITS = 12;
const RECORDED_MIXED_DIGITS = 8;

/** Sentences for a reader, of which the pins of efa2d4d have a mark. */
const MARKED = /\.(message|reason|anovaReason|mixedReason|error|method|fixes\.\d+\.label)$/;
/** All that is written for a reader, which a program has no cause to parse. */
const WORDING = /\.(message|reason|\w+Reason|error|method|caveat|verdict\.basis|words|statement|detail|label)$/;
/** Labels by which a program finds a term, a contrast or a transformed outcome. */
const NAMES = /\.((terms|trends|without|rows)\.\d+|scale)\.label$/;
/** Ratios of counts. The counts themselves are too small to move within the tolerance. */
const EXACT = /\.((frt|alignedFrt)\.(p|pAdjusted|smallestP)|coverage|rejection)$/;
/** What comes from a REML fit, or does in some designs. */
const MIXED =
  /\.(mixed|variance|modelBased\.comparisons|terms\.\d+\.means|curves\.\d+\.sets|verdict\.p|overview|wild\.without)(\.|$)/;

const isObject = (value) => typeof value === "object" && value !== null;

/** The same list or object, with each item changed. */
function mapped(node, change) {
  if (Array.isArray(node)) return node.map((item, index) => change(item, index));
  return Object.fromEntries(Object.entries(node).map(([key, item]) => [key, change(item, key)]));
}

/** Notes are pinned by their codes, so that a later release may add one. */
function byCode(notes) {
  const codes = new Set(notes.map(({ code }) => code));
  return Object.fromEntries([...codes].map((code) => [code, notes.filter((note) => note.code === code)]));
}

/** The whole result, with its notes by code and a mark in place of each sentence. */
export function comparable(value, path = "") {
  if (typeof value === "string" && MARKED.test(path)) return "…";
  if (!isObject(value)) return value;
  return mapped(path.endsWith(".notes") ? byCode(value) : value, (item, key) => comparable(item, `${path}.${key}`));
}

export function withoutWording(value, path = "") {
  if (WORDING.test(path) && !NAMES.test(path)) return undefined;
  return isObject(value) ? mapped(value, (item, key) => withoutWording(item, `${path}.${key}`)) : value;
}

/** Without the digits that the comparison ignores. */
export function shortened(value, path = "") {
  if (isObject(value)) return mapped(value, (item, key) => shortened(item, `${path}.${key}`));
  if (typeof value !== "number" || Number.isInteger(value) || EXACT.test(path)) return value;
  return Number(value.toPrecision(MIXED.test(path) ? RECORDED_MIXED_DIGITS : RECORDED_DIGITS));
}

function agrees(pinned, found, path) {
  if (typeof pinned !== "number" || typeof found !== "number" || EXACT.test(path)) return pinned === found;
  const tolerance = MIXED.test(path) ? MIXED_TOLERANCE : RELATIVE_TOLERANCE;
  return Math.abs(found - pinned) <= tolerance * Math.abs(pinned) + ABSOLUTE_TOLERANCE;
}

/** Each pinned value that is lost or changed. An object may gain fields; a list keeps its length. */
function changes(pinned, found, path) {
  if (!isObject(pinned) || !isObject(found) || Array.isArray(pinned) !== Array.isArray(found))
    return agrees(pinned, found, path)
      ? []
      : [{ path, how: `was ${JSON.stringify(pinned)}, is ${JSON.stringify(found)}` }];
  if (Array.isArray(pinned) && pinned.length !== found.length)
    return [{ path, how: `had ${pinned.length} items, has ${found.length}` }];
  return Object.entries(pinned).flatMap(([key, item]) => changes(item, found[key], `${path}.${key}`));
}

function covers(pattern, path) {
  const matches = ([step, ...rest], steps) => {
    if (step === undefined) return true;
    if (step === "**") return steps.some((_, skipped) => matches(rest, steps.slice(skipped)));
    return steps.length > 0 && (step === "*" || step === steps[0]) && matches(rest, steps.slice(1));
  };
  return matches(pattern.split("."), path.split("."));
}

/** A line for each change outside the `corrected` patterns, and for each pattern that covers no change. */
export function differences(pinned, found, corrected = []) {
  const all = changes(pinned, found, "");
  const unexcused = all.filter(({ path }) => !corrected.some((pattern) => covers(pattern, path)));
  const idle = corrected.filter((pattern) => !all.some(({ path }) => covers(pattern, path)));
  return [
    ...unexcused.map(({ path, how }) => `${path} ${how}`),
    ...idle.map((pattern) => `The correction ${pattern} excuses no difference`),
  ];
}
