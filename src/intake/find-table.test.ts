import * as fc from "fast-check";
import { expect, test } from "vitest";
import { asText, type Rows, read } from "../../test/tables.ts";
import { Random } from "../base/random.ts";
import { previewRows } from "./describe-table.ts";

const NAMES = ["plot", "water", "seed", "yield", "before"];
const LABELS: ((name: string, level: number) => string)[] = [
  (_, level) => `${level}`,
  (name, level) => `${name[0]}${level}`,
  (name, level) => (level === 1 ? name : `no ${name} ${level}`),
];

const tables = fc.record({
  seed: fc.nat(),
  plots: fc.integer({ min: 4, max: 9 }),
  levels: fc.integer({ min: 2, max: 3 }),
  labels: fc.array(fc.constantFrom(...LABELS), { minLength: 3, maxLength: 3 }),
  width: fc.constantFrom(4, 5),
  gap: fc.record({ row: fc.constantFrom(0, 1, -1), text: fc.constantFrom(null, "", "NA", "lost") }),
  above: fc.subarray([["Trial 7"], ["Site:", "North"], ["Year", "2020"], ["# by a logger"], []]),
  units: fc.boolean(),
  below: fc.subarray([[], ["Mean", "", "", "20.25"], ["Checked twice"]]),
  padded: fc.boolean(),
  separator: fc.constantFrom(",", ";", "\t", "|"),
});

test("whatever stands around a small table, exactly its rows are read", async () => {
  const property = fc.asyncProperty(
    tables,
    async ({ seed, plots, levels, labels, width, gap, above, units, below, padded, separator }) => {
      const random = new Random(seed);
      const body = Array.from({ length: plots * levels }, (_, row) => {
        const plot = Math.floor(row / levels);
        const design = [plot, plot % 2, row % levels].map((level, at) => labels[at](NAMES[at], level + 1));
        return [...design, random.normal(20, 3).toFixed(2), random.normal().toFixed(2)].slice(0, width);
      });
      if (gap.text !== null) body.at(gap.row)?.splice(3, 1, gap.text);
      const unitsRow = units ? [["", "", "", "t/ha", "cm"].slice(0, width)] : [];
      const rows: Rows = [...above, NAMES.slice(0, width), ...unitsRow, ...body, ...below];
      const table = await read(
        asText(padded ? rows.map((row) => Array.from({ length: width }, (_, at) => row[at] ?? "")) : rows, separator),
      );
      expect(table.columns.map(({ name }) => name)).toEqual(NAMES.slice(0, width));
      expect(previewRows(table, 0, 100).map(({ cells }) => cells)).toEqual(body);
    },
  );
  await fc.assert(property, { numRuns: 1000 });
});
