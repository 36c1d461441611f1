// Simulated tables for the pins. They share no code with the product, so that no change to it can alter them.

/**
 * A table with the columns block, plot, a, b, x (a covariate) and y.
 * @param {{ blocks: number[][], units: (plot: number) => number[] }} shape `blocks` has the whole-plots at each level
 * of A in each block, and `units` gives the units at each level of B in a whole-plot.
 */
function simulated({ blocks, units }) {
  let state = 20210503;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647 - 0.5;
  };
  const rows = ["block,plot,a,b,x,y"];
  let plot = 0;
  for (const [block, plotsPerLevel] of blocks.entries())
    for (const a of levelsOf(plotsPerLevel)) {
      const plotMean = 20 + block + 0.8 * a + 3 * uniform();
      const levelsB = levelsOf(units(plot++));
      // Effects shrink with the whole-plot's size, so that p-values stay clear of their floor.
      const effectB = 1.5 / Math.sqrt(levelsB.length);
      for (const b of levelsB) {
        const x = 4 * uniform();
        const y = plotMean + effectB * b * (1 + a / 2) + x / 2 + 5 * uniform();
        rows.push(`k${block + 1},p${plot},a${a + 1},b${b + 1},${x.toFixed(2)},${y.toFixed(2)}`);
      }
    }
  return rows.join("\n");
}

const levelsOf = (counts) => counts.flatMap((count, level) => Array(count).fill(level));

export const SIMULATED = {
  twoLevels: simulated({ blocks: [[9, 7]], units: (plot) => [2 + ((5 * plot) % 19), 3 + ((7 * plot) % 23)] }),
  past512: simulated({ blocks: [[3, 3]], units: (plot) => [200 + 90 * plot, 313 + 40 * plot] }),
  lopsided: simulated({ blocks: [[4, 5]], units: (plot) => (plot % 2 ? [2, 50 + plot] : [70 + plot, 3]) }),
  manyLevels: simulated({ blocks: [[4, 5, 3]], units: (plot) => [1 + (plot % 3), 2, 4 - (plot % 2)] }),
  singleUnits: simulated({ blocks: [[5, 6]], units: () => [1, 1, 1] }),
  tiny: simulated({ blocks: [[2, 3]], units: (plot) => [1 + (plot % 2), 2 - Number(plot === 4)] }),
  tinyInBlocks: simulated({ blocks: Array(3).fill([1, 1]), units: () => [1, 1] }),
  replicatedBlocks: simulated({
    blocks: [
      [2, 3],
      [3, 3],
      [4, 2],
    ],
    units: (plot) => [2 + (plot % 3), 3],
  }),
  completeBlocks: simulated({ blocks: Array(7).fill([1, 1]), units: (plot) => [2 + (plot % 3), 3] }),
};

/**
 * A table with a row for each combination of `columns`, then x (a covariate) and the outcomes: y, z, count (with
 * zeros) and share (between 0 and 1).
 * @param {object} shape
 * @param {Record<string, number | number[]>} shape.columns How many levels each has, or its amounts.
 * @param {string[]} shape.strata Each names the columns, such as "block a", whose combinations share an error.
 * @param {(at: Record<string, number>, row: number) => boolean} [shape.lost] `at` has the levels, from 0.
 * @param {(at: Record<string, number>, row: number) => number} [shape.added] To y.
 * @param {Record<string, (at: Record<string, number>) => string>} [shape.labels] Columns that follow from the rest.
 */
function crossed({ columns, strata, lost = () => false, added = () => 0, labels = {} }) {
  let state = 19350101;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647 - 0.5;
  };
  const errors = new Map();
  const errorOf = (stratum, at) => {
    const unit = `${stratum} ${stratum.split(" ").map((name) => at[name])}`;
    if (!errors.has(unit)) errors.set(unit, 5 * uniform());
    return errors.get(unit);
  };
  const named = Object.entries(columns).map(([name, levels]) => [
    name,
    Array.isArray(levels) ? levels : Array.from({ length: levels }, (_, level) => `${name}${level + 1}`),
  ]);
  const places = named.reduce(
    (some, [name, levels]) => some.flatMap((at) => levels.map((_, level) => ({ ...at, [name]: level }))),
    [{}],
  );
  const rows = places.flatMap((at, row) => {
    const { site = 0, a = 0, b = 0, c = 0, dose = 0, week = 0 } = at;
    const effects = site + 1.2 * a + 0.7 * b * (1 + a / 2) - 0.6 * c + dose * (3 + a / 2 - 0.9 * dose) + 0.8 * week;
    const shared = strata.reduce((sum, stratum) => sum + errorOf(stratum, at), 0);
    const x = 4 * uniform() + shared / 4;
    const y = 20 + effects + shared + x / 2 + 3 * uniform() + added(at, row);
    const z = 50 + 0.9 * b - shared + 4 * uniform();
    const count = Math.floor(Math.max(0, y - 19 + 2 * uniform()) ** 2 / 3);
    const cells = [
      ...named.map(([name, levels]) => levels[at[name]]),
      ...Object.values(labels).map((label) => label(at)),
      ...[x, y, z].map((value) => value.toFixed(2)),
      count,
      (y / (y + z)).toFixed(4),
    ];
    return lost(at, row) ? [] : [cells.join(",")];
  });
  return [[...Object.keys(columns), ...Object.keys(labels), "x,y,z,count,share"].join(","), ...rows].join("\n");
}

const rowsAmong =
  (...rows) =>
  (_, row) =>
    rows.includes(row);

const SPLIT = { columns: { block: 4, a: 2, b: 3 }, strata: ["block", "block a"] };
const SMALL = { ...SPLIT, columns: { block: 5, a: 2, b: 2 } };
const THREE = { columns: { block: 4, a: 2, b: 2, c: 2 } };
const SPLIT_SPLIT = { ...THREE, strata: ["block", "block a", "block a b"] };
const STRIPS = { columns: { block: 4, a: 2, b: 3 }, strata: ["block", "block a", "block b"] };
const SITES = { columns: { site: 2, block: 3, a: 2, b: 2 }, strata: ["site block", "site block a"] };
const DOSES = { columns: { block: 4, a: 2, dose: [0, 10, 20, 40] }, strata: ["block", "block a"] };
const REPEATED = {
  columns: { a: 2, rep: 5, week: [2, 4, 8] },
  strata: ["a rep"],
  labels: { plot: ({ a, rep }) => `p${5 * a + rep + 1}` },
};

export const LAYOUTS = {
  split: crossed(SPLIT),
  splitLost: crossed({ ...SPLIT, lost: rowsAmong(4, 14) }),
  splitLostWholePlot: crossed({ ...SMALL, lost: ({ block, a }) => block === 1 && a === 1 }),
  emptyCell: crossed({ ...SPLIT, lost: ({ a, b }) => a === 1 && b === 2 }),
  small: crossed(SMALL),
  wild: crossed({ ...SPLIT, added: (_, row) => (row === 9 ? 30 : 0) }),
  splitSplit: crossed(SPLIT_SPLIT),
  splitSplitLost: crossed({ ...SPLIT_SPLIT, lost: rowsAmong(5, 18) }),
  strips: crossed(STRIPS),
  stripsLost: crossed({ ...STRIPS, lost: rowsAmong(7) }),
  splitStrips: crossed({ ...THREE, strata: ["block", "block a", "block b", "block a b"] }),
  joined: crossed({ ...THREE, strata: ["block", "block a b"] }),
  sites: crossed(SITES),
  sitesUnequal: crossed({ ...SITES, lost: ({ site, block }) => site === 1 && block === 2 }),
  repeated: crossed(REPEATED),
  repeatedDropout: crossed({ ...REPEATED, lost: rowsAmong(5, 28, 29) }),
  nested: crossed({ ...SMALL, labels: { line: ({ a, b }) => `line${2 * a + b + 1}` } }),
  unsplit: crossed({ columns: { block: 4, a: 2, b: 2 }, strata: ["block"] }),
  oneFactor: crossed({ columns: { a: 3, rep: 6 }, strata: [], lost: rowsAmong(0, 1, 8) }),
  doses: crossed(DOSES),
  dosesLost: crossed({ ...DOSES, lost: rowsAmong(2, 13) }),
  subsamples: crossed({
    columns: { block: 4, a: 2, b: 2, piece: 2, sample: 2 },
    strata: ["block a", "block a b piece"],
  }),
  // The whole-plots' means are the same but for the errors of their units, which are made to cancel in part.
  noPlotVariance: crossed({
    columns: { a: 2, rep: 4, b: 2, unit: 2 },
    strata: [],
    added: ({ rep, unit }) => ((rep + unit) % 2 ? 2 : -2),
    lost: rowsAmong(3),
    labels: { plot: ({ a, rep }) => `p${4 * a + rep + 1}` },
  }),
  severalUnits: simulated({ blocks: [[4, 4]], units: () => [3, 3] }),
  severalUnitsInBlocks: simulated({ blocks: Array(4).fill([1, 1]), units: () => [2, 2] }),
};
