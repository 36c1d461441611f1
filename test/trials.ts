// Simulated trials of any layout, with a normal error for each size of unit.
import { Random } from "../src/base/random.ts";
import { parseLayout, stagesIn, strataAmong } from "../src/design/notation/notation.ts";

/**
 * `levels` counts the levels of each factor and of each @ column. Rows are { block, factors…, y }, with levels "a1", "a2".
 * `effect(row)` is added to y, and `spread(row)` scales its errors; both see the levels as numbers from 0.
 */
export function simulatedTrial(
  layout,
  levels,
  { blocks = 1, seed = 1, effect = () => 0, spread = () => 1, upperSd = 1 } = {},
) {
  const random = new Random(seed, 77);
  const stages = stagesIn(parseLayout(layout));
  const columnsOf = (set) => set.flatMap((stage) => [...stages[stage].factors, ...stages[stage].ids]);
  let places = Array.from({ length: blocks }, (_, block) => ({ block }));
  for (const name of columnsOf([...stages.keys()]))
    places = places.flatMap((place) =>
      Array.from({ length: levels[name] }, (_, level) => ({ ...place, [name]: level })),
    );
  const strata = [[], ...strataAmong(stages)].map((set) => ({
    columns: ["block", ...columnsOf(set)],
    errors: new Map(),
  }));
  return places.map((place) => {
    let y = 20 + effect(place);
    for (const [at, { columns, errors }] of strata.entries()) {
      const key = columns.map((name) => place[name]).join();
      if (!errors.has(key)) errors.set(key, random.normal(0, at === strata.length - 1 ? 1 : upperSd));
      y += errors.get(key) * (at === 0 ? 1 : spread(place));
    }
    const labels = Object.entries(place).map(([name, level]) => [name, `${name.toLowerCase()}${level + 1}`]);
    return { ...Object.fromEntries(labels), y: Number(y.toFixed(4)) };
  });
}

export function csvOf(rows) {
  return `${[Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.join()).join("\n")}\n`;
}
