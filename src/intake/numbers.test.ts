import { expect, test } from "vitest";
import { read } from "../../test/tables.ts";
import type { Column } from "./column.ts";

async function columnOf(cells: string[], neighbour = "1"): Promise<Column> {
  return (
    await read(`y\tother\tlabel\n${cells.map((cell) => `${cell}\t${neighbour}\tx`).join("\n")}`, { headerRow: 1 })
  ).columns[0];
}

test.each<[string[], number[]]>([
  [
    ["0,435", "1,250"],
    [0.435, 1.25],
  ],
  [
    ["1,234.5", "2,000", "987"],
    [1234.5, 2000, 987],
  ],
  [
    ["1.234,5", "2.000", "987"],
    [1234.5, 2000, 987],
  ],
  [
    ["1\u202f234,5", "1'000"],
    [1234.5, 1000],
  ],
  [
    ["12,34,567.5", "1,234,567"],
    [1234567.5, 1234567],
  ],
  [
    ["24.601", "3.125"],
    [24.601, 3.125],
  ],
  [
    ["−1.5", "+2", "1E-3", ".5", "１２"],
    [-1.5, 2, 0.001, 0.5, 12],
  ],
  [
    ["12%", "7.5 %"],
    [12, 7.5],
  ],
  [
    ["-$3.50", "4 €"],
    [-3.5, 4],
  ],
])("%j is read as %j", async (cells, values) => {
  const column = await columnOf(cells);
  expect([column.style.doubt, [...column.numbers()]]).toEqual([undefined, values]);
});

test.each(["0x10", "Infinity", "1e999", "1,2,3", "1 2", "1.2.3", "3-4", "12 kg", "(1.5)", "0,435"])(
  "%s is no number among points",
  async (cell) => {
    const column = await columnOf(["1.5", "2.5", cell]);
    expect([column.numbers()[2], column.isMissing(2)]).toEqual([Number.NaN, false]);
  },
);

test.each([[["1,234", "2,500"]], [["987", "1.020"]], [["12.5", "13.1", "12,345"]]])(
  "%j raises a question",
  async (cells) => {
    expect((await columnOf(cells)).style.doubt?.fixes).toHaveLength(2);
  },
);

test("another column can settle the question", async () => {
  expect([...(await columnOf(["1,234", "2,500"], "0,5")).numbers()]).toEqual([1.234, 2.5]);
  const thousands = await columnOf(["1,234", "2,500"], "0.5");
  expect([[...thousands.numbers()], thousands.style.notes[0].severity]).toEqual([[1234, 2500], "warning"]);
});

test("the decimal mark comes from the whole column, not from its start", async () => {
  const cells = Array.from({ length: 60_000 }, (_, row) => `${1 + (row % 900)},${100 + Math.floor(row / 900)}`);
  expect((await columnOf([...cells, "0,5"])).numbers()[0]).toBe(1.1);
});

test("a number with an exponent has no thousands marks", async () => {
  expect([...(await columnOf(["1,234e-2", "2,500e3"])).numbers()]).toEqual([0.01234, 2500]);
});

test("a stray point among decimal commas is not multiplied by a thousand", async () => {
  expect((await columnOf(["150,5", "210,25", "180.125"])).style.doubt?.code).toBe("ambiguous-number");
});

test("numbers used as labels keep what tells them apart", async () => {
  expect((await columnOf(["0,50", "1,0"])).labels().names).toEqual(["0.5", "1"]);
  expect((await columnOf(["1.1", "1.10", "007"])).labels().names).toEqual(["1.1", "1.10", "007"]);
});
