// Simulated trials of any layout, and their assignments: by brute force, and as the kernel deals them.
import { range } from "../src/base/algebra.ts";
import { Random } from "../src/base/random.ts";
import { combine } from "../src/design/combinations.ts";
import { firstRows } from "../src/intake/labels.ts";
import { buildWithoutView, byCombination, dealingOf } from "../src/randomization/compiler/dealing.ts";
import { dealsOf } from "../src/randomization/deals.ts";
import { Kernel } from "../src/randomization/kernel/kernel.ts";
import { build } from "./tables.ts";

/** A row for each combination of the columns' levels. A list gives a column's levels, repeats and all. */
export function crossed(columns, seed = 1) {
  let rows = [{}];
  for (const [name, levels] of Object.entries(columns)) {
    const labels = Array.isArray(levels) ? levels : range(levels);
    rows = rows.flatMap((row) =>
      labels.map((level, place) => ({ ...row, [name]: `${name}${level}`, [`${name}plot`]: `p${place}` })),
    );
  }
  const random = new Random(seed);
  return rows.map((row, id) => ({ ...row, id, x: random.normal(), y: random.normal(10, 2) }));
}

const NO_ROLES = { outcome: "y", wholePlot: [], factorA: null, factorB: null };

export function designOf(rows, settings) {
  const names = Object.keys(rows[0]);
  const table = [names, ...rows.map((row) => names.map((name) => row[name]))];
  return build(table, { ...NO_ROLES, ...settings });
}

function orderings(labels) {
  if (labels.length === 0) return [[]];
  return [...new Set(labels)].flatMap((first) =>
    orderings(labels.toSpliced(labels.indexOf(first), 1)).map((rest) => [first, ...rest]),
  );
}

/**
 * Every relabelling of the rows. A stage is [factors, the columns that name a holder, those that name a unit in it],
 * and is read from the rows as they were.
 */
export function everyAssignment(rows, stages) {
  const keyOf = (row, columns) => columns.map((column) => row[column]).join();
  let all = [rows];
  for (const [factors, holder, unit] of stages) {
    for (const key of new Set(rows.map((row) => keyOf(row, holder)))) {
      const inside = rows.filter((row) => keyOf(row, holder) === key);
      const labels = new Map(inside.map((row) => [keyOf(row, unit), keyOf(row, factors)]));
      const units = [...labels.keys()];
      all = orderings([...labels.values()]).flatMap((order) =>
        all.map((earlier) =>
          earlier.map((row, at) => {
            if (keyOf(rows[at], holder) !== key) return row;
            const levels = order[units.indexOf(keyOf(rows[at], unit))].split(",");
            return { ...row, ...Object.fromEntries(factors.map((factor, place) => [factor, levels[place]])) };
          }),
        ),
      );
    }
  }
  return all;
}

const MARKS = 40;

/** Reads the dealer's draws from sums of powers of two. A draw has, for each unit, the levels that it was dealt. */
export function dealtLevels(design, redraw = "both") {
  const dealing = dealingOf(design, dealsOf(design, redraw));
  const treatments = combine(design.factors, design.units);
  const levels = Array.from(firstRows(treatments), (unit) =>
    Object.fromEntries(design.factors.map(({ name, levels, codes }) => [name, levels[codes[unit]]])),
  );
  const columns = range(Math.ceil(design.units / MARKS)).map((column) =>
    design.outcome.map((_, unit) => (Math.floor(unit / MARKS) === column ? 2 ** (unit % MARKS) : 0)),
  );
  const treatmentOf = byCombination(dealing, treatments.codes);
  dealing.totals = { treatments: treatments.count, treatmentOf, columns, gaps: new Int32Array(0), steps: [] };
  const [spec] = buildWithoutView(dealing, (program) => {
    for (const column of columns.keys()) for (const row of levels.keys()) program.output(program.total(row, column));
  });
  const kernel = new Kernel(spec);
  return (seed, first, count) => {
    const totals = kernel.collect({ redrawA: true, redrawB: true, seed }, first, count);
    const holds = (row, unit, draw) =>
      Math.floor(totals[Math.floor(unit / MARKS) * levels.length + row][draw] / 2 ** (unit % MARKS)) % 2 === 1;
    return range(count).map((draw) =>
      range(design.units).map((unit) => levels.find((_, row) => holds(row, unit, draw))),
    );
  };
}
