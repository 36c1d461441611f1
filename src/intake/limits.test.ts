import { expect, test } from "vitest";
import { read, refusalOf, setCells, trial } from "../../test/tables.ts";
import { DEFAULT_SETTINGS } from "../analysis/settings/settings-table.ts";
import { Grid } from "./grid.ts";
import { LIMITS } from "./limits.ts";
import { OpenFile } from "./read-table.ts";

const SLOW = { timeout: 120_000 };

test("the limit on rows counts the data alone", SLOW, async () => {
  const file = `Trial 4\na,y\n${"p,1\n".repeat(LIMITS.rows)}`;
  expect((await read(file)).rowCount).toBe(LIMITS.rows);
  expect((await refusalOf(`${file}p,1\n`)).code).toBe("too-many-rows");
});

test("too many values are refused as such, before any is parsed", SLOW, async () => {
  const bytes = Buffer.from(`1${",".repeat(99)}\n`.repeat(1_260_000));
  const progress = [];
  await expect(new OpenFile(bytes, "wide").table(DEFAULT_SETTINGS, (done) => progress.push(done))).rejects.toThrow(
    "more than 125,000,000 values",
  );
  expect(progress).toEqual([]);
});

test("a huge cell is not echoed whole, and stays apart from one that ends otherwise", async () => {
  const [one, other] = ["a", "b"].map((end) => "x".repeat(100_000) + end);
  const file = setCells(trial(), "seed", { 2: one, 3: other });
  const { names } = (await read(file)).columns[3].labels();
  expect(names).toHaveLength(4);
  expect(Math.max(...names.map(({ length }) => length))).toBeLessThan(100);
});

test("one long text used in many cells counts each time", SLOW, () => {
  const [grid, row] = [new Grid(), new Array(1000).fill("x".repeat(30_000))];
  expect(() => {
    for (let count = 0; count < 11; count++) grid.add(row);
  }).toThrow("the limit is 300 MB");
});
