import { expect, test } from "vitest";
import { textTable } from "./text-table.ts";

test("a table has numbers that can be copied, tiny p-values in full, and no empty column or escape code", () => {
  const columns = [
    { label: "Effect", kind: "text" },
    { label: "Size", kind: "number", decimals: 1 },
    { label: "df", kind: "count" },
    { label: "Interval", kind: "interval", decimals: 0 },
    { label: "p", kind: "p" },
  ];
  const rows = [
    ["b − a, c", -1234.56, null, [null, -1000], 3.21e-12],
    ["\u001b[2J", 2, null, null, 0.25],
  ];
  expect(textTable({ title: "Effects", columns, rows }).split("\n")).toEqual([
    "Effects",
    "Effect       Size     Interval        p",
    "────────  ───────  ───────────  ───────",
    "b − a, c  -1234.6  -∞ to -1000  3.2e-12",
    " [2J          2.0            –    0.250",
  ]);
});
