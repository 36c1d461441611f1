// Ways in which a verdict could go wrong: each with the figure of a simpler rule, and that of the rule in use.
import { sufficientDesigns } from "../src/simulation/planning/power.ts";
import { analysed } from "../test/engine.ts";
import { planOf } from "../test/plans.ts";
import { BESIDE_HUGE, clearestEffectFinds, FEW_WAYS, simulatedTable, WATER_AND_SEED } from "../test/verdict-faults.ts";
import { finds, inBlocks, LOPSIDED, manyTrials, withEffects, withWildLevel } from "../test/verdict-trials.ts";
import { autoAgainstUnadjusted } from "./auto-slopes.mjs";
import { blockCoverage } from "./block-coverage.mjs";
import { printHead, printRow } from "./common.mjs";
import { chosenRows, rate, rejections, shortfalls, written } from "./rates.mjs";

const QUICK = { quick: true, draws: 999 };
const ofTerm = (trials, test, term) => written([rejections(trials, test)[term]], 1);

async function smallTrials(a) {
  const trial = inBlocks(4, a, 4);
  const active = await manyTrials(withEffects(trial), 500, { draws: 999 });
  const idle = await manyTrials(trial, 1000, { quick: true, draws: 199 });
  return [
    `Power in 4 blocks of ${a} × 4`,
    `studentized: ${written(rejections(active, "studentized"))}`,
    `${written(rejections(active, "verdict"))}; short of the classical F by ${written(shortfalls(active), 1)}; size ${written(rejections(idle, "verdict"), 1)}`,
  ];
}

async function hugeEffects() {
  const { terms } = await analysed(simulatedTable("three-blocks-huge-effects"), { ...WATER_AND_SEED, draws: 9999 });
  return [
    "Huge effects in 3 blocks of 4 × 3",
    `studentized: no test of ${terms.filter(({ designBased }) => designBased.p === null).length} terms`,
    `p = ${terms.map(({ verdict }) => verdict.p.toFixed(4)).join(" / ")}`,
  ];
}

async function baselines() {
  const [first, last] = await Promise.all(
    ["b1", "b4"].map((B) => manyTrials(withEffects(inBlocks(4, 3, 4)), 100, { draws: 199, baseline: { B } })),
  );
  const changes = (judge) => written([rate(first, ({ terms }, at) => judge(terms[1]) !== judge(last[at].terms[1]))]);
  return [
    "Verdicts on B that change with its baseline",
    `clearest effect: ${changes(clearestEffectFinds)}`,
    changes(({ verdict }) => verdict.p.toFixed(10)),
  ];
}

async function besideHuge() {
  const [idle, active] = [
    await manyTrials(BESIDE_HUGE.idle, 600, { quick: true, draws: 199 }),
    await manyTrials(BESIDE_HUGE.active, 400, QUICK),
  ];
  const studentized = await manyTrials(BESIDE_HUGE.active, 100, { draws: 199 });
  const figures = (test) => `size ${ofTerm(idle, test, 2)}, power ${ofTerm(active, test, 2)}`;
  return [
    "The interaction beside a B of 10 SD",
    `plain F: ${figures("plain")}; studentized: power ${ofTerm(studentized, "studentized", 2)}`,
    `${figures("verdict")}; the classical F has ${ofTerm(active, "classical", 2)}`,
  ];
}

async function planner() {
  const effects = { A: 7, B: 0, AB: 0 };
  const study = planOf("A / B", [2, 3], { sds: { 1: 1, unit: 1 }, effects });
  const { replicates, power } = sufficientDesigns(study, ["A"], 0.8, 0).find(
    ({ unitsPerLevel }) => unitsPerLevel === 1,
  );
  const trials = await manyTrials(withEffects(inBlocks(replicates, 2, 3), [effects.A, 0, 0]), 300, { draws: 199 });
  return [
    `${replicates} blocks, planned for a power of ${(100 * power).toFixed(1)}`,
    `studentized: ${ofTerm(trials, "studentized", 0)}`,
    ofTerm(trials, "verdict", 0),
  ];
}

async function fewWays() {
  const said = async (lead) => {
    const trials = await manyTrials(FEW_WAYS, 20, { lead, draws: 9999 });
    const { words } = trials[0].terms[0].verdict;
    return `"${words}" in ${trials.filter(({ terms }) => terms[0].verdict.words === words).length} of ${trials.length}`;
  };
  return [
    "A huge effect, in 3 levels × 2 whole-plots",
    `studentized: ${await said("studentized")}`,
    await said("auto"),
  ];
}

async function noDf() {
  const [{ designBased, verdict }] = (await analysed(simulatedTable("two-blocks-unequal"), WATER_AND_SEED)).terms;
  return [
    "A joint test in 2 unequal blocks",
    `studentized: ${designBased.p === null ? "no test, with the reason" : `p = ${designBased.p.toFixed(2)}`}`,
    `p = ${verdict.p.toFixed(3)}, by the ${verdict.basis}`,
  ];
}

async function lopsided() {
  const trials = await manyTrials(LOPSIDED, 600, { draws: 499 });
  const warned = rate(trials, ({ notes }) => notes.some(({ code }) => code === "unequal-replication"));
  return [
    "False findings in 9 + 3 whole-plots, with 3 times the SD in the 3",
    `classical F: ${ofTerm(trials, "classical", 0)}`,
    `${ofTerm(trials, "verdict", 0)}, with a warning in ${warned.mean}%`,
  ];
}

async function wildLevel() {
  const trials = await manyTrials(withWildLevel(inBlocks(6, 3, 3), "B"), 400, { draws: 199 });
  const unwarned = rate(
    trials,
    ({ terms, notes }) => finds("verdict", terms[1]) && !notes.some(({ code }) => code === "unequal-spreads"),
  );
  return [
    "False findings in 6 blocks of 3 × 3, with 3 times the SD at one level of B",
    `studentized: ${ofTerm(trials, "studentized", 1)}`,
    `${ofTerm(trials, "verdict", 1)}; with no warning, ${written([unwarned], 1)}`,
  ];
}

function paired(name, { text }) {
  const [inUse, other] = text.split("; ");
  return [name, other, inUse];
}

printHead(["Case", "Another rule", "The rule in use"]);
for (const row of chosenRows([
  () => smallTrials(3),
  () => smallTrials(2),
  hugeEffects,
  baselines,
  () => paired("Coverage in 2 blocks of 5 + 5 unequal whole-plots, with 3 covariates", blockCoverage()),
  () => paired("`auto`, with a slope of 2 between whole-plots and 0 within", autoAgainstUnadjusted()),
  besideHuge,
  planner,
  fewWays,
  noDf,
  lopsided,
  wildLevel,
]))
  printRow(await row());
