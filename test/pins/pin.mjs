// Splits a result into its values and its wording, and compares each with what was recorded.

const RELATIVE_TOLERANCE = 1e-9;
/** For a number that is zero but for rounding. */
const ABSOLUTE_TOLERANCE = 1e-12;
/** The mixed model takes a second difference of its deviance, which magnifies a processor's last digit. */
const MIXED_TOLERANCE = 1e-6;
const RECORDED_DIGITS = 12;

/** Sentences for a reader, which a program has no cause to parse. */
const WORDING = /\.(message|reason|anovaReason|mixedReason|error|method|fixes\.\d+\.label)$/;
/** Ratios of counts. The counts themselves are too small to move within the tolerance. */
const EXACT = /\.(frt\.(p|pAdjusted|smallestP)|coverage|rejection)$/;

const isObject = (value) => typeof value === "object" && value !== null;

/** Notes are pinned by their codes, so that a later release may add one. */
function byCode(notes) {
  const codes = new Set(notes.map(({ code }) => code));
  return Object.fromEntries([...codes].map((code) => [code, notes.filter((note) => note.code === code)]));
}

/** `values` is the whole result, with a mark in place of each sentence. `wording` has the sentences, by path. */
export function split(result) {
  const wording = {};
  function visit(value, path) {
    if (typeof value === "string" && WORDING.test(path)) {
      wording[path] = value;
      return "…";
    }
    if (!isObject(value)) return value;
    const node = path.endsWith(".notes") ? byCode(value) : value;
    if (Array.isArray(node)) return node.map((item, index) => visit(item, `${path}.${index}`));
    return Object.fromEntries(Object.entries(node).map(([key, item]) => [key, visit(item, `${path}.${key}`)]));
  }
  return { values: visit(result, ""), wording };
}

/** Without the digits that the comparison ignores. */
export function shortened(value, path = "") {
  if (typeof value === "number")
    return Number.isInteger(value) || EXACT.test(path) ? value : Number(value.toPrecision(RECORDED_DIGITS));
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, shortened(item, `${path}.${key}`)]);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

function agrees(pinned, found, path) {
  if (typeof pinned !== "number" || typeof found !== "number" || EXACT.test(path)) return pinned === found;
  const tolerance = /\.modelBased\.(mixed|comparisons)\./.test(path) ? MIXED_TOLERANCE : RELATIVE_TOLERANCE;
  return Math.abs(found - pinned) <= tolerance * Math.abs(pinned) + ABSOLUTE_TOLERANCE;
}

/** A line for each pinned value that is lost or changed. An object may gain fields; a list keeps its length. */
export function differences(pinned, found, path = "") {
  if (!isObject(pinned) || !isObject(found) || Array.isArray(pinned) !== Array.isArray(found))
    return agrees(pinned, found, path) ? [] : [`${path} was ${JSON.stringify(pinned)}, is ${JSON.stringify(found)}`];
  if (Array.isArray(pinned) && pinned.length !== found.length)
    return [`${path} had ${pinned.length} items, has ${found.length}`];
  return Object.entries(pinned).flatMap(([key, item]) => differences(item, found[key], `${path}.${key}`));
}
