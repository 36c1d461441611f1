// Checks an outcome for wild values and skew. Each can pass for the other, so they are judged together.
import { sum } from "../../base/algebra.ts";
import type { WildValue } from "../../base/check-results.ts";
import { backward, forward, type Scale, scaleOf, type Transform } from "../../base/scale.ts";
import type { Measurements } from "../../design/build-design.ts";
import type { Design } from "../../design/design.ts";
import { transformsFor } from "../../design/rows/transform.ts";
import { Layers, nominalErrorDfs } from "../../estimation/checks/layers.ts";
import { type Skew, skewOf } from "../../estimation/checks/skew.ts";
import { type PlainFit, plainFit, type Readings, type Wild, wildValues } from "../../estimation/checks/wild.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";

export interface Checks {
  /** With rows of the table, where a result has those of the file. */
  suspects: WildValue[];
  skew: Skew | null;
  /** A scale on which none of the suspects stands out. */
  tamedBy: Transform | null;
}

/** In standard errors. It takes the place of the log scale for an outcome that has none. */
export const BEYOND_ANY_TAIL = 15;
/** Among more, a tail shows without its few wildest values, and a second search on the log scale is seldom needed. */
const MANY_UNITS = 10_000;

/** In standard deviations of a Poisson count. */
const COUNTS_SCATTER = 8;

const NOTHING: Checks = { suspects: [], skew: null, tamedBy: null };

/** Yes or no has neither a tail nor a scale to be far along. */
function hasTwoValues(values: Float64Array): boolean {
  const other = values.find((value) => value !== values[0]);
  return values.every((value) => value === values[0] || value === other);
}

/** The measurements that are in the analysis, and the table's row of each. */
function readingsOf({ units, outcome }: Design, measurements: Measurements): Readings & { rows: Int32Array } {
  const rows = new Int32Array(measurements.unit.length);
  let count = 0;
  for (let row = 0; row < rows.length; row++) if (measurements.unit[row] >= 0) rows[count++] = row;
  const [unit, values] = [new Int32Array(count), new Float64Array(count)];
  for (let at = 0; at < count; at++) {
    unit[at] = measurements.unit[rows[at]];
    values[at] = count > units ? measurements.values[rows[at]] : outcome[unit[at]];
  }
  return { rows, unit, values, step: Number(values.every(Number.isInteger)) };
}

function suspectOf(
  wild: Wild,
  { rows, values }: ReturnType<typeof readingsOf>,
  on: Scale | null,
  measured: Float64Array,
): WildValue {
  const { readings, twins, stratum, residual, t, p } = wild;
  const mean = sum(readings.map((at) => values[at])) / readings.length;
  const back = (value: number): number => (on ? backward(on, value).value : value);
  return {
    rows: readings.map((at) => rows[at]),
    stratum,
    value: readings.length === 1 ? measured[rows[readings[0]]] : back(mean),
    expected: back(mean - residual),
    t,
    p,
    rivalRows: twins.map((at) => rows[at]),
  };
}

function checksOnScale({ design, measurements, anova, estimands }: FittedDesign): Checks {
  const { column, measured } = measurements;
  const scale = measurements.scale?.counts?.check ?? measurements.scale;
  const readings = readingsOf(design, measurements);
  if (scale?.kind === "rank" || hasTwoValues(readings.values)) return NOTHING;
  const termDfs = estimands.ofTerms.map(({ length }) => length);
  const layers = new Layers(design, "reason" in anova ? nominalErrorDfs(design, termDfs) : anova.model.errorDfs);
  const fitWithout = (of: Readings, aside: Wild[]): PlainFit => {
    const isRead = new Float64Array(of.values.length).fill(1);
    for (const at of aside.flatMap((one) => one.readings)) isRead[at] = 0;
    return plainFit(design, layers, of, isRead);
  };
  const inLogs = (): (typeof readings & { transform: Transform; scale: Scale }) | null => {
    const transform = scale ? undefined : transformsFor(readings.values).log;
    const log = scaleOf(transform, column);
    if (!transform || !log) return null;
    return { ...readings, values: readings.values.map((value) => forward(log, value)), step: 0, transform, scale: log };
  };

  const { wild, fit } = wildValues(design, layers, readings);
  if (wild.length === 0 || design.units > MANY_UNITS) {
    const logFit = (logs = inLogs()): PlainFit | null => logs && fitWithout(logs, wild);
    const skew = skewOf(design, fit, logFit);
    if (!skew || wild.length === 0)
      return { suspects: wild.map((one) => suspectOf(one, readings, scale, measured)), skew, tamedBy: null };
  }

  // The end of a long tail is no slip, unless it is still wild on the scale that shortens the tail. And one value is no tail.
  const logs = inLogs();
  const beyond = wild.filter(({ t }) => Math.abs(t) > BEYOND_ANY_TAIL);
  const inLogsToo = logs && wildValues(design, layers, logs).wild;
  const wildest = wild.reduce((most, one) => (Math.abs(one.t) > Math.abs(most.t) ? one : most));
  const aside = [wildest, ...(inLogsToo ?? beyond)];
  const skew = skewOf(design, fitWithout(readings, aside), () => logs && fitWithout(logs, aside));
  if (skew && skew.lSkewness > 0 && logs && inLogsToo)
    return { suspects: inLogsToo.map((one) => suspectOf(one, logs, logs.scale, measured)), skew, tamedBy: null };
  const suspects = (skew ? beyond : wild).map((one) => suspectOf(one, readings, scale, measured));
  const isTamed = inLogsToo?.length === 0 && wild.every(({ t }) => t > 0);
  return { suspects, skew, tamedBy: logs && isTamed ? logs.transform : null };
}

/** Counts are skewed by nature, and one is wild only if it is also far beyond a count's own scatter. */
export function checksOf(fitted: FittedDesign): Checks {
  const [checks, { sizes }] = [checksOnScale(fitted), fitted.measurements];
  if (!sizes) return checks;
  const suspects = checks.suspects
    .filter(({ rows }) => rows.length === 1)
    .map((one) => ({ ...one, expected: Math.max(one.expected, 0) * sizes[one.rows[0]] }))
    .filter(({ value, expected }) => Math.abs(value - expected) > COUNTS_SCATTER * Math.sqrt(expected + 1));
  return { ...NOTHING, suspects };
}
