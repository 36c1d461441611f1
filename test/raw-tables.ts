// Simulated trials of random layouts, written down with no help for a reader: meaningless names and labels, shuffled
// rows, ids that may restart, gaps, a slip, samples and idle columns.
import { range } from "../src/base/algebra.ts";
import { Random } from "../src/base/random.ts";
import { parseLayout, stagesIn, strataAmong } from "../src/design/notation/notation.ts";

/** Letters are treatments, T is a time, and U names subjects. Those without U are in blocks. */
export const RAW_SHAPES = [
  "A",
  "A+B",
  "A / B",
  "A * B",
  "A / B / C",
  "A+B / C",
  "A / B+C",
  "(A * B) / C",
  "A / (B * C)",
  "A * T",
  "(A / B) * T",
  "A@U / B",
  "A+B@U / C",
  "A@U / T",
  "A@U / B / C",
  "A@U / B * T",
];

export function rawTable(shape, seed) {
  const random = new Random(seed, 22);
  const chance = (share) => random.below(100) < 100 * share;
  const stages = stagesIn(parseLayout(shape));
  const word = () =>
    range(6)
      .map(() => "bcdfgjkqxz"[random.below(10)])
      .join("");
  const levels = Object.fromEntries([..."ABCT"].map((name) => [name, 2 + random.below(3)]));
  const [hasBlocks, hasSites] = [!shape.includes("U"), !shape.includes("U") && chance(0.25)];
  const sizes = stages.map(({ factors, ids }) =>
    factors.reduce((size, name) => size * levels[name], ids.length > 0 ? 5 : 1),
  );
  const radices = [hasSites ? 2 : 1, hasBlocks ? 4 + random.below(2) : 1, ...sizes];
  const [isNamed, restarts] = [
    (share) => stages.map(({ ids }) => ids.length > 0 || chance(share)),
    () => stages.map(() => chance(0.5)),
  ].map((make) => make(0.6));
  const deals = new Map();
  const units = range(radices.reduce((total, radix) => total * radix)).map((number) => {
    const [site, block, ...places] = radices.map(
      (radix, at) => Math.floor(number / radices.slice(at + 1).reduce((total, one) => total * one, 1)) % radix,
    );
    const row = { ...(hasSites && { site }), ...(hasBlocks && { block }) };
    for (const [at, { factors, within }] of stages.entries()) {
      const holder = [site, block, ...within.map((outer) => places[outer])].join();
      if (!deals.has(`${at} ${holder}`))
        deals.set(`${at} ${holder}`, factors[0] === "T" ? range(sizes[at]) : random.shuffle(range(sizes[at])));
      let combination = deals.get(`${at} ${holder}`)[places[at]];
      for (const name of factors)
        [row[name], combination] = [combination % levels[name], Math.floor(combination / levels[name])];
      if (isNamed[at] && factors[0] !== "T") row[`id${at}`] = restarts[at] ? places[at] : `${holder} ${places[at]}`;
    }
    return row;
  });
  const samples = chance(0.25) ? 3 : 1;
  const rows = random
    .shuffle(units.flatMap((row) => range(samples).map(() => ({ ...row }))))
    .slice(chance(0.5) ? Math.floor((samples * units.length) / 30) : 0);
  const recodes = chance(0.3);
  for (const row of rows) Object.assign(row, { idle: random.below(3), ...(recodes && { twin: row.A }) });

  const keys = random.shuffle(Object.keys(rows[0]));
  const names = Object.fromEntries(keys.map((key) => [key, word()]));
  const labels = new Map();
  const labelOf = (key, value) =>
    labels.get(`${key} ${value}`) ?? labels.set(`${key} ${value}`, word()).get(`${key} ${value}`);
  const named = (test) => keys.filter(test).map((key) => names[key]);
  return {
    rows: [
      [...keys.map((key) => names[key]), "y"],
      ...rows.map((row) => [...keys.map((key) => labelOf(key, row[key])), random.normal().toFixed(3)]),
    ],
    told: {
      outcome: "y",
      treatments: named((key) => /^[ABC]$|twin/.test(key)),
      ids: named((key) => /^(id\d|block)$/.test(key)),
      notRandomized: named((key) => key === "T"),
      site: named((key) => key === "site"),
    },
    /** In letters, for comparing with `truth`. */
    letterOf: (name) => keys.find((key) => names[key] === name).replace("twin", "A"),
    truth: {
      blocks: radices[0] * radices[1],
      strata: strataAmong(stages)
        .map((set) => ({
          factors: set.flatMap((at) => stages[at].factors),
          units: set.reduce((count, at) => count * sizes[at], radices[0] * radices[1]),
        }))
        .filter(({ factors }) => !factors.includes("T")),
    },
    /** Ids name the units of every stage but the last, and both of any two strips. */
    isNamed:
      stages.every(
        ({ factors, within }, at) =>
          isNamed[at] || factors[0] === "T" || (at === stages.length - 1 && within.length === at && at > 0),
      ) &&
      samples === 1 &&
      stages.at(-1).factors.length === 1,
  };
}
