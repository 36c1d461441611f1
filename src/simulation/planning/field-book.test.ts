import { describe, expect, test } from "vitest";
import { analysed } from "../../../test/engine.ts";
import { filledBook, filledRows, PLANS, planOf } from "../../../test/plans.ts";
import { opened } from "../../../test/tables.ts";
import { range } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";
import { parseLayout, stagesIn } from "../../design/notation/notation.ts";
import { fieldBookCsv, fieldBookRows } from "./field-book.ts";
import { groundOf } from "./ground.ts";
import { namedLayout } from "./plan.ts";
import { randomize } from "./randomize.ts";

const load = (csv, given = {}) => opened(new TextEncoder().encode(csv), "field-book.csv", given);
const warnings = (notes) => notes.filter(({ severity }) => severity !== "info").map(({ code }) => code);
const shapeOf = (layout) => stagesIn(layout).map(({ factors, within }) => [factors, within]);

/** As a spreadsheet on the continent might save it: sorted anew, with semicolons and decimal commas. */
function resaved([heading, ...rows]) {
  const cell = (value) => (typeof value === "number" ? String(value).replace(".", ",") : value);
  return [heading, ...new Random(5).shuffle(rows)].map((row) => row.map(cell).toReversed().join(";")).join("\n");
}

describe.each(Object.entries(PLANS))("%s", (_, plan) => {
  test("the filled book opens with its layout and asks nothing, in any order of rows and columns", async () => {
    const rows = filledRows(plan);
    const [first, second] = [await load(fieldBookCsv(rows)), await load(resaved(rows))];
    for (const { settings, design, notes } of [first, second]) {
      expect(shapeOf(parseLayout(design.layout))).toEqual(shapeOf(namedLayout(plan)));
      expect(settings).toMatchObject({
        outcome: "height",
        block: plan.blocked ? ["block"] : [],
        site: plan.sites.length > 0 ? ["site"] : [],
        notRandomized: plan.factors.filter(({ id }) => plan.notRandomized.includes(id)).map(({ name }) => name),
      });
      expect(design.units).toBe(rows.length - 1);
      const questions = notes.filter(({ severity, fixes }) => severity !== "info" || fixes?.length);
      expect(questions.map(({ code }) => code)).toEqual(["roles-guessed"]);
      expect(questions[0].message).toMatch(/^The field book states its own layout/);
    }
    expect(second.design.outcome).toEqual(first.design.outcome);
  });

  test.each([1, 4, 10, 100])("in a field %i wide, each plot has a place of its own", (fieldWidth) => {
    const [heading, ...rows] = fieldBookRows({ ...plan, fieldWidth }, randomize(plan, 1));
    const distinct = (...names) =>
      new Set(rows.map((row) => names.map((name) => row[heading.indexOf(name)]).join())).size;
    const place = ["site", "field_row", "field_column"];
    expect([distinct(...place), distinct("unit", ...place)]).toEqual([distinct("unit"), distinct("unit")]);
    expect(distinct("unit", "heat")).toBe(distinct("unit"));
  });
});

test("strips run across their block, and a split strip is split along its length", () => {
  const plan = PLANS["split strips"];
  const { placeOf } = groundOf(plan);
  const seen = [new Map(), new Map()];
  for (const unit of randomize(plan, 3)) {
    const { A, B, C } = unit.levels;
    for (const [axis, treatment] of [`${A} ${B}`, C].entries()) {
      const line = `${unit.block} ${placeOf(unit)[axis]}`;
      expect(seen[axis].get(line) ?? treatment).toBe(treatment);
      seen[axis].set(line, treatment);
    }
  }
  expect(seen.map(({ size }) => size)).toEqual([4 * 4, 4 * 3]);
});

test("a plot that is measured again keeps its number and its treatments, and the times keep their order", () => {
  const [heading, ...rows] = fieldBookRows(PLANS["measured again"], randomize(PLANS["measured again"], 1));
  const time = heading.indexOf("lime");
  expect(rows.map((row) => row[time]).join("")).toBe("c1c2c3".repeat(24));
  expect(new Set(rows.map((row) => row.toSpliced(time, 1).join())).size).toBe(24);
});

/** Every assignment of 0 and 1 to the rows that `isAllowed`, by brute force. */
const columnsOf = (rows, isAllowed) =>
  range(2 ** rows)
    .map((bits) => range(rows).map((row) => (bits >> row) & 1))
    .filter(isAllowed);
/** Rows in one unit agree, and each holder gives both levels equally often. */
const dealt = (unitOf, holderOf) => (column) =>
  column.every(
    (level, row) =>
      column.every((other, at) => unitOf(at) !== unitOf(row) || other === level) &&
      column.reduce((total, other, at) => total + (holderOf(at) === holderOf(row) ? 2 * other - 1 : 0), 0) === 0,
  );
const by = (size) => (row) => Math.floor(row / size);

// The last figure is the 99.9th percentile of χ², on one df fewer than there are arrangements.
test.each([
  ["A / B", { blocked: false }, [dealt(by(2), by(8)), dealt(by(1), by(2))], 143.3],
  ["A * B", {}, [dealt(by(2), by(4)), dealt((row) => [by(4)(row), row % 2].join(), by(4))], 37.7],
  ["A / B", { notRandomized: ["B"] }, [dealt(by(2), by(4)), (column) => column.join("") === "01010101"], 16.3],
  [
    "A+B",
    { notRandomized: ["A"], blocked: false },
    [(column) => column.join("") === "00001111", dealt(by(1), by(4))],
    66.6,
  ],
])("%s, %j gives every arrangement that it allows, equally often", (layout, more, rules, limit) => {
  const plan = planOf(layout, [2, 2], { replicates: 2, ...more });
  const [ofA, ofB] = rules.map((rule) => columnsOf(8, rule));
  const seen = new Map(ofA.flatMap((a) => ofB.map((b) => [[a, b].join(), 0])));
  const arrangements = seen.size;
  for (const seed of range(30 * arrangements)) {
    const units = randomize(plan, seed);
    const key = ["A", "B"].map((id) => units.map(({ levels }) => levels[id])).join();
    seen.set(key, seen.get(key) + 1);
  }
  expect(seen.size).toBe(arrangements);
  expect([...seen.values()].reduce((total, count) => total + (count - 30) ** 2 / 30, 0)).toBeLessThan(limit);
});

test.each(["A / B", "A * B"])(
  "awkward labels in %s stay text in a spreadsheet, and load back unchanged",
  async (layout) => {
    const factors = [
      { id: "A", name: "=SUM(A1) (blocks: x)", levels: ["=1+1", "@x", "-N", "+N"] },
      { id: "B", name: 'a"b; `c', levels: ["1-2", "<b>x</b>", "50%_$", "Sept2", "é|ü", "007"] },
    ];
    const csv = filledBook(planOf(layout, [], { factors, outcomes: ["yield (t/ha)", "N+P"] }));
    expect(csv).not.toMatch(/(^|,)"?([=+@]|-N|1-2|Sept2|007)/m);
    const { design, notes } = await load(csv);
    const named = (some) => some.map(({ name, levels }) => [name, levels.toSorted()]);
    expect([design.outcomeName, named(design.factors), warnings(notes)]).toEqual(["yield (t/ha)", named(factors), []]);
  },
);

describe("a book that was changed", () => {
  const plan = planOf("A * B", [3, 4], { outcomes: ["height", "score"] });
  const edited = (edit) => {
    const [heading, ...rows] = filledRows(plan);
    const records = rows.map((row, at) =>
      edit(Object.fromEntries(heading.map((name, place) => [name, row[place]])), at),
    );
    return fieldBookCsv([Object.keys(records[0]), ...records.map(Object.values)]);
  };

  test.each([
    ["scores that could pass for a treatment", (row, at) => ({ ...row, score: at % 3 }), "height"],
    ["the first outcome left blank", (row) => ({ ...row, height: "" }), "score"],
    ["its outcome renamed", ({ height, ...row }) => ({ ...row, score: "", tall: height }), "tall"],
    ["its statement renamed", ({ planned_layout, ...row }) => ({ ...row, keep: planned_layout }), "height"],
    ["its statement on one row", (row, at) => ({ ...row, planned_layout: at ? "" : row.planned_layout }), "height"],
  ])("still opens with %s", async (_, edit, outcome) => {
    const { settings, notes } = await load(edited(edit));
    expect([settings.layout, settings.outcome, warnings(notes)]).toEqual(["heat * light", outcome, []]);
  });

  test.each([
    ["a factor renamed", ({ heat, ...row }) => ({ ...row, warmth: heat })],
    ["two statements", (row, at) => ({ ...row, planned_layout: row.planned_layout.replace("*", at ? "*" : "/") })],
    ["a part from a later version", (row) => ({ ...row, planned_layout: `${row.planned_layout} (rows: x)` })],
  ])("warns that it is guessed, with %s", async (_, edit) => {
    expect(warnings((await load(edited(edit))).notes)).toContain("planned-layout-unusable");
  });

  test("gives way to a layout that the user states, and keeps its own for another outcome", async () => {
    const { design } = await analysed(filledBook(plan), {
      layout: "heat / light",
      block: ["block"],
      outcome: "height",
    });
    expect(design.layout).toBe("heat / light");
    expect((await load(filledBook(plan), { outcome: "score" })).settings).toMatchObject({
      layout: "heat * light",
      block: ["block"],
    });
  });
});

test("a book opens after a spreadsheet took its byte-order mark for text", async () => {
  const { settings, notes } = await load(filledBook(PLANS.sites).replace("\uFEFF", "ï»¿"));
  expect([settings.site, warnings(notes)]).toEqual([["site"], []]);
});

test("a book opens with more outcomes than its statement has room for", async () => {
  const outcomes = range(50).map((at) => `dry matter of the whole plant above ground at cut ${at + 1}`);
  const { settings, notes } = await load(filledBook(planOf("A * B", [3, 4], { outcomes })));
  expect([settings.layout, settings.outcome, warnings(notes)]).toEqual(["heat * light", outcomes[0], []]);
});

test("a filled book keeps the planned order of levels", async () => {
  const plan = planOf("A / B", [3, 3]);
  const orders = [
    ["low", "mid=2", "high"],
    ["early (a)", "usual", "late"],
  ];
  const book = filledBook({ ...plan, factors: plan.factors.map((factor, at) => ({ ...factor, levels: orders[at] })) });
  expect((await analysed(book, {})).design.factors.map(({ levels }) => levels)).toEqual(orders);
});
