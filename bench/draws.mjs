// Draws a second of the randomization test, beside the C baseline and the R peer.
import { readFileSync } from "node:fs";
import { cBaseline, rPeer } from "./baselines.mjs";
import { withRunners } from "./engine/runners.mjs";
import { fromRoot, makeTable, reference } from "./inputs.mjs";

/** Other work on the machine can only slow a run, so the best round of each entry counts, baselines included. */
const ROUNDS = 7;
const MICE = ["mouseid", "fa", "pten", "somasize"];
const MADE = ["plot", "a", "b", "y"];
const X = ["x1", "x2"];

const rolesOf = ([wholePlot, factorA, factorB, outcome]) => ({ wholePlot: [wholePlot], factorA, factorB, outcome });

/** The generator gives level 1 of A to three whole-plots in every ten, so ten make a block that holds both levels. */
function inBlocks(text) {
  const [header, ...rows] = text.trim().split("\n");
  return [`${header},block`, ...rows.map((row) => `${row},${Math.floor(Number.parseInt(row, 10) / 10)}`)].join("\n");
}

/** Each entry is timed once a round, so that a slow spell of the machine falls on all alike. */
function entries(inNode, inChromium) {
  const all = {};
  const add = (name, path, given, { blocks = false, twoWorkers = false } = {}) => {
    if (!path) return;
    const work = { text: readFileSync(path, "utf8"), given, workers: 1 };
    all[name] = () => inNode(work);
    all[`${name}, intervals`] = () => inNode({ ...work, given: { ...given, frtIntervals: true } });
    if (inChromium) all[`${name}, Chromium`] = () => inChromium(work);
    if (twoWorkers) all[`${name}, two workers`] = () => inNode({ ...work, workers: 2 });
    if (blocks)
      all[`${name}, blocks`] = () =>
        inNode({ ...work, text: inBlocks(work.text), given: { ...given, block: ["block"] } });
  };
  const [mice, small, large] = [reference("data/pten.csv"), makeTable(300, 8), makeTable(100, 1000)];
  add("pten wls", mice, { ...rolesOf(MICE), scheme: "wls" }, { twoWorkers: true });
  add(
    "300×8 wls.x.L",
    small,
    { ...rolesOf(MADE), covariates: X, scheme: "wls.x.L" },
    { blocks: true, twoWorkers: true },
  );
  add("100×1000 wls", large, { ...rolesOf(MADE), scheme: "wls" }, { blocks: true });
  add("oats wls", fromRoot("public/examples/oats.csv"), { scheme: "wls" });
  add("70 varieties wls", reference("data/durban.splitplot.txt"), { scheme: "wls" });
  if (mice) all["pten wls, C"] = () => cBaseline(mice, MICE, 1e6);
  if (mice) all["pten wls, R"] = () => rPeer(mice, MICE, 300);
  if (small) all["300×8 wls.x.L, R"] = () => rPeer(small, MADE, 300, X);
  if (large) all["100×1000 wls, C"] = () => cBaseline(large, MADE, 2e4);
  return all;
}

const TARGETS = [
  ["pten wls", "pten wls, R", 1000],
  ["pten wls", "pten wls, C", 1.25],
  ["300×8 wls.x.L", "300×8 wls.x.L, R", 300],
  ["100×1000 wls", "100×1000 wls, C", 1],
];
/** Against the same work on one worker in Node. */
const VARIANT_TARGETS = { "two workers": 1.7, Chromium: 0.8, intervals: 0.2, blocks: 0.5 };

export async function benchDraws() {
  const rates = await withRunners(async (inNode, inChromium) => {
    const all = Object.entries(entries(inNode, inChromium));
    const timings = all.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, [, run]] of all.entries()) timings[index].push(await run());
    }
    return Object.fromEntries(all.map(([name], index) => [name, Math.max(...timings[index])]));
  });
  const variants = Object.keys(rates).flatMap((name) => {
    const [base, variant] = name.split(", ");
    return variant in VARIANT_TARGETS ? [[name, base, VARIANT_TARGETS[variant]]] : [];
  });
  const count = (rate) => (rate ? Number(rate.toPrecision(3)).toLocaleString("en-US") : "absent");
  console.log(`Draws a second, one worker in Node unless stated, best of ${ROUNDS}`);
  console.table(
    [...TARGETS, ...variants].map(([work, against, target]) => {
      const ratio = rates[work] && rates[against] ? rates[work] / rates[against] : null;
      const verdict = ratio === null ? "absent" : ratio >= target ? "met" : "MISSED";
      return {
        work,
        rate: count(rates[work]),
        against,
        "its rate": count(rates[against]),
        ratio: count(ratio),
        target,
        verdict,
      };
    }),
  );
}
