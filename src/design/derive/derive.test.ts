import { describe, expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { RAW_SHAPES, rawTable } from "../../../test/raw-tables.ts";
import { reportText } from "../../../test/reports.ts";
import { read } from "../../../test/tables.ts";
import { csvOf, simulatedTrial } from "../../../test/trials.ts";
import { DEFAULT_SETTINGS } from "../../analysis/settings/settings-table.ts";
import { range } from "../../base/algebra.ts";
import { orRefusal, Refusal } from "../../base/note.ts";
import { buildDesign } from "../build-design.ts";
import { guessRoles } from "../guess/guess-roles.ts";

const SEEDS = range(Number(process.env.SEEDS ?? 10));
const noteOf = ({ notes }, code) => notes.find((note) => note.code === code);

/** The fewest answers that lead to the true layout, from 0, or null past two. */
function answersNeeded(table, { told, truth, letterOf }) {
  const isTrue = ({ settings }) => {
    const built = orRefusal(() => buildDesign(table, { ...DEFAULT_SETTINGS, ...told, ...settings }));
    if (built instanceof Refusal) return false;
    const { factors, strata, stages } = built.design;
    const found = strata
      .map((stratum) => ({
        letters: stratum.factors.map((at) => letterOf(factors[at].name)).filter((one) => one !== "site"),
        units: stratum.units.count,
      }))
      .filter(({ letters }) => letters.length > 0 && !letters.includes("T"));
    const isThere = (wanted) =>
      found.some(
        ({ letters, units }) =>
          String(letters.toSorted()) === String(wanted.factors.toSorted()) &&
          units <= wanted.units &&
          units > 0.9 * wanted.units,
      );
    return (
      stages[0].holders.count === truth.blocks && found.length === truth.strata.length && truth.strata.every(isThere)
    );
  };
  let guesses = [guessRoles(table, told)];
  for (const answers of range(3)) {
    if (guesses.some(isTrue)) return answers;
    const fixes = guesses.flatMap(({ notes }) => notes.flatMap((note) => note.fixes));
    guesses = answers < 2 ? fixes.map(({ change }) => guessRoles(table, { ...told, ...change })) : [];
  }
  return null;
}

test("random layouts are derived from their named columns, whatever the names, the order and the gaps", async () => {
  const results = [];
  for (const [at, shape] of RAW_SHAPES.entries()) {
    for (const seed of SEEDS) {
      const raw = rawTable(shape, 1000 * at + seed);
      const table = await read(raw.rows);
      results.push({
        shape,
        seed,
        isNamed: raw.isNamed,
        answers: answersNeeded(table, raw),
        isAsked: Boolean(guessRoles(table, raw.told).isAssumed),
      });
    }
  }
  const share = (some, test) => some.filter(test).length / some.length;
  if (process.env.SEEDS)
    console.log(
      [0, 1, 2, null].map((count) => share(results, ({ answers }) => answers === count)),
      share(
        results.filter(({ isNamed }) => isNamed),
        ({ answers }) => answers === 0,
      ),
      results
        .filter(({ answers, isNamed }) => answers === null || (isNamed && answers > 0))
        .map(({ shape, seed, answers }) => `${shape} #${seed} ${answers}`)
        .join("; "),
    );
  expect(results.filter(({ answers, isAsked }) => answers !== 0 && !isAsked)).toEqual([]);
  expect(share(results, ({ answers }) => answers !== null)).toBeGreaterThan(0.95);
  expect(
    share(
      results.filter(({ isNamed }) => isNamed),
      ({ answers }) => answers === 0,
    ),
  ).toBeGreaterThan(0.9);
}, 600_000);

test.each(RAW_SHAPES)("every answer on %s gives the layout that it shows, and none is asked twice", async (shape) => {
  for (const seed of range(3)) {
    const { rows, told } = rawTable(shape, seed);
    const table = await read(rows);
    for (const { key, options } of guessRoles(table, told).questions) {
      expect(new Set(options.map(({ roles }) => JSON.stringify(roles))).size).toBe(options.length);
      for (const { answer, roles } of options) {
        const next = guessRoles(table, { ...told, answers: { [key]: answer } });
        expect(next.settings).toMatchObject(roles);
        expect(next.questions.map((question) => question.key)).not.toContain(key);
      }
    }
  }
});

test.each([
  ["latin-square", { treatments: ["variety", "irrig"], ids: ["col", "row"] }, /^irrig \/ variety/, /row|col/],
  [
    "crossover",
    { treatments: ["formulation"], ids: ["subject"], notRandomized: ["period"] },
    /^formulation$/,
    /period/,
  ],
  ["stepped-wedge", { treatments: ["care"], ids: ["clinic"], notRandomized: ["period"] }, /^care$/, /period/],
])("the crossing blocks of %s are derived", async (name, told, layout, across) => {
  const { design } = await analysed(reportText(name), told);
  expect([design.layout, design.crossBlock]).toEqual([expect.stringMatching(layout), expect.stringMatching(across)]);
});

describe("a layout is settled", () => {
  const rows = simulatedTrial("diet@mouse / week", { diet: 2, mouse: 5, week: 4 }).map((row) => ({
    ...row,
    mouse: row.diet + row.mouse,
  }));
  const renamed = (name) => csvOf(rows.map(({ week, ...row }) => ({ ...row, [name]: week.slice(4) })));

  test("where the names leave no doubt, and not where a time could be a treatment", async () => {
    const [known, unknown] = [await analysed(renamed("week"), {}), await analysed(renamed("vecka"), {})];
    expect([known.design.settled, unknown.design.settled]).toEqual([true, false]);
    const answered = await analysed(renamed("vecka"), noteOf(unknown, "time-or-treatment").fixes[0].change);
    expect([answered.design.settled, answered.terms[1].smallestP]).toEqual([true, null]);
  });

  test("unless a column that could change it has no part", async () => {
    const text = csvOf(rows.map((row, at) => ({ ...row, keeper: `k${(at * at) % 3}` })));
    const [guessed, told] = [
      await analysed(text, {}),
      await analysed(text, { treatments: ["diet"], ids: ["mouse"], notRandomized: ["week"] }),
    ];
    expect([guessed.design.settled, noteOf(guessed, "layout-assumed")?.severity]).toEqual([false, "warning"]);
    expect([told.design.settled, told.notes.filter(({ severity }) => severity === "warning")]).toEqual([true, []]);
  });
});

test("one given role constrains the search, and leaves strips as strips", async () => {
  const rows = simulatedTrial("a * b", { a: 3, b: 4 }, { blocks: 4 }).map((row) => {
    const [block, a, b] = [row.block, row.a, row.b].map((label) => Number(label.at(-1)));
    return { ...row, row: 3 * block + ((a + block) % 3), col: (b * (2 * block + 1)) % 4 };
  });
  for (const [factorA, layout] of [
    ["a", "a * b"],
    ["b", "b * a"],
  ])
    expect(
      guessRoles(await read([Object.keys(rows[0]), ...rows.map(Object.values)]), { factorA }).settings.layout,
    ).toBe(layout);
});

test("a named column that is empty is refused, and not passed over", async () => {
  const rows = simulatedTrial("a / b", { a: 3, b: 2 }, { blocks: 3 }).map((row) => ({ ...row, block: "" }));
  await expect(analysed(csvOf(rows), { treatments: ["a", "b"], ids: ["block"] })).rejects.toThrow(
    "block is empty in every row",
  );
});
