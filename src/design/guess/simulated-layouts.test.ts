import { expect, test } from "vitest";
import { fieldBook } from "../../../test/field-books.ts";
import { read } from "../../../test/tables.ts";
import { Random } from "../../base/random.ts";
import { parseLayout, stagesIn, strataAmong } from "../notation/notation.ts";
import { guessRoles } from "./guess-roles.ts";

const SHAPES = [
  "A / B",
  "A * B",
  "A+B",
  "A / B / C",
  "A+B / C",
  "A / B+C",
  "(A * B) / C",
  "A / (B * C)",
  "A * week",
  "(A / B) * week",
  "A@U / B",
  "A+B@U / C",
  "A@U / week",
  "A@U / (B * C)",
];
const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 12) }, (_, seed) => seed + 1);

const guessed = async (rows) => guessRoles(await read([Object.keys(rows[0]), ...rows.map(Object.values)]));
const signature = (strata) =>
  strata
    .map((factors) => factors.toSorted().join("+"))
    .sort()
    .join();

function isTrue({ layout, factorA, factorB, wholePlot, block = [] }, truth) {
  if (!layout && !factorA) return false;
  const stages = stagesIn(parseLayout(layout ?? `${factorA} / ${factorB}`));
  const strata = strataAmong(stages).map((set) => set.flatMap((at) => stages[at].factors));
  const hasUnits = !truth.unit || (layout ? stages[0].ids : wholePlot).includes(truth.unit);
  return hasUnits && block.join() === truth.block.join() && signature(strata) === signature(truth.strata);
}

/** Two factors in rows that keep each whole-plot together are the textbook trial, whose questions are only notes. */
const isTextbook = ({ factorA }, { order }) => Boolean(factorA) && order !== "shuffled";

/** Three factors in blocks can be laid out in too many ways to offer, so with no trace of the field a warning must do. */
const isBlind = ({ strata, unit, order, extras }) =>
  strata.at(-1).length === 3 && !unit && order !== "field" && ["none", "plot numbers"].includes(extras);

test.each(SHAPES)("%s is guessed, or a question leads to it", async (shape) => {
  const missed = [];
  for (const seed of SEEDS) {
    const { rows, ...truth } = fieldBook(shape, 100 * SHAPES.indexOf(shape) + seed);
    const { settings, notes } = await guessed(rows);
    const asked = notes.filter(({ severity }) => severity === "warning" || isTextbook(settings, truth));
    const answers = asked.flatMap(({ fixes }) => fixes.map(({ change }) => change));
    const isReached = [settings, ...answers].some((one) => isTrue(one, truth));
    const isWarned = isBlind(truth) && asked.some(({ code }) => code === "layout-unproven");
    if (settings.outcome !== "y" || !(isReached || isWarned))
      missed.push(
        `${seed} ${truth.layout}, ${truth.extras}, ${truth.order}, ${truth.losesRows}: ${JSON.stringify(settings)} ${asked.map(({ code }) => code)}`,
      );
  }
  expect(missed).toEqual([]);
});

test.each(SHAPES)("the outcome's values never change the guess of %s", async (shape) => {
  for (const seed of SEEDS.slice(0, 4)) {
    const { rows, strata } = fieldBook(shape, seed);
    const random = new Random(seed);
    const first = await guessed(rows);
    const ofOneFactor = (row) => 100 * Number(row[strata[0][0]].at(-1));
    for (const outcome of [
      () => random.normal(),
      (row) => row.y + ofOneFactor(row),
      () => Math.round(random.normal(5, 1)),
    ])
      expect(await guessed(rows.map((row) => ({ ...row, y: outcome(row) })))).toEqual(first);
  }
});
