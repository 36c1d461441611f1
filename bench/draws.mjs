// Draws a second of the randomization test, beside the C baseline, the R peer and the release.
import { readFileSync } from "node:fs";
import { cBaseline, rPeer } from "./baselines.mjs";
import { withRunners } from "./engine/runners.mjs";
import { inRounds, printRatios, ROUNDS } from "./inputs.mjs";
import { releasedRunner } from "./release.mjs";
import { barley, makeTable, neurons, trial } from "./tables.mjs";

const COLUMNS = ["plot", "a", "b", "y"];
const ROLES = { wholePlot: ["plot"], factorA: "a", factorB: "b", outcome: "y", scheme: "wls" };
const X = ["x1", "x2"];
const SPLITS = { A: 5, B: 3, C: 3 };

/** Ten whole-plots make a block that holds both levels. */
function inBlocks(text) {
  const [header, ...rows] = text.trim().split("\n");
  return [`${header},block`, ...rows.map((row) => `${row},${Math.floor(Number.parseInt(row, 10) / 10)}`)].join("\n");
}

/** The same rows, with B and C as one factor. */
const asTwoFactors = (text) => text.replace("B,C", "B").replace(/(b\d+),(c\d+)/g, "$1$2");

function entries(inNode, inChromium, inRelease) {
  const workOf = ({ path, given }) => ({ text: readFileSync(path, "utf8"), given, workers: 1 });
  const [micePath, smallPath, largePath] = [neurons(), makeTable(300, 8), makeTable(100, 1000)];
  const mice = workOf({ path: micePath, given: ROLES });
  const small = workOf({ path: smallPath, given: { ...ROLES, covariates: X, scheme: "wls.x.L" } });
  // Intervals have costs that do not grow with the draws, so both runs make the default number.
  const varieties = { ...workOf(barley()), draws: 100_000 };
  const [splits, lost, longer] = [
    [3, 0],
    [3, 3],
    [30, 0],
  ].map((size) => workOf(trial("A / B / C", SPLITS, ...size)));
  const changed = (work, more) => ({ ...work, given: { ...work.given, ...more } });
  return {
    neurons: () => inNode(mice),
    "neurons, release": () => inRelease?.(mice),
    "neurons, C": () => cBaseline(micePath, COLUMNS, 1e6),
    "neurons, R": () => rPeer(micePath, COLUMNS, 200),
    "neurons, Chromium": () => inChromium?.(mice),
    "neurons, two workers": () => inNode({ ...mice, workers: 2 }),
    "neurons, intervals": () => inNode(changed(mice, { frtIntervals: true })),
    "300 × 8": () => inNode(small),
    "300 × 8, release": () => inRelease?.(small),
    "300 × 8, R": () => rPeer(smallPath, COLUMNS, 200, X),
    "300 × 8, blocks": () => inNode({ ...changed(small, { block: ["block"] }), text: inBlocks(small.text) }),
    "100 × 1,000": () => inNode(workOf({ path: largePath, given: ROLES })),
    "100 × 1,000, C": () => cBaseline(largePath, COLUMNS, 2e4),
    barley: () => inNode(varieties),
    "barley, intervals": () => inNode(changed(varieties, { frtIntervals: true })),
    "split-split": () => inNode(splits),
    "split-split as two factors": () =>
      inNode({ ...changed(splits, { layout: "A / B" }), text: asTwoFactors(splits.text) }),
    "split-split, three lost": () => inNode(lost),
    "split-split, ten times the blocks": () => inNode(longer),
  };
}

const TARGETS = [
  ["neurons", "neurons, R", 1000],
  ["neurons", "neurons, C", 2.6],
  ["neurons", "neurons, release", 1.2],
  ["neurons, Chromium", "neurons", 0.8],
  ["neurons, two workers", "neurons", 1.7],
  ["neurons, intervals", "neurons", 0.2],
  ["300 × 8", "300 × 8, R", 300],
  ["300 × 8", "300 × 8, release", 2],
  ["300 × 8, blocks", "300 × 8", 0.5],
  ["100 × 1,000", "100 × 1,000, C", 1],
  ["barley, intervals", "barley", 0.2],
  ["split-split", "split-split as two factors", 0.5],
  ["split-split, three lost", "split-split", 0.2],
  ["split-split, ten times the blocks", "split-split", 1 / 12],
];

export async function benchDraws() {
  const inRelease = await releasedRunner();
  const rates = await withRunners((inNode, inChromium) => inRounds(entries(inNode, inChromium, inRelease)));
  console.log(`Draws a second, one worker in Node unless stated: the median and the range of ${ROUNDS} rounds`);
  printRatios(rates, TARGETS);
}
