import { expect, test } from "vitest";
import { decimalsFor, formatInterval, formatNumber, formatP, parseNumber } from "./format.ts";
import { compareValues } from "./tables/table-model.ts";

test("a number that does not exist shows as a dash", () => {
  for (const value of [Number.NaN, Infinity, null, undefined])
    expect([formatNumber(value), formatP(value)]).toEqual(["–", "–"]);
});

test("a half rounds the same way on either side of a rounding error", () => {
  for (const error of [-1e-13, 0, 1e-13]) {
    expect([formatNumber(19.5 + error, 0), formatNumber(-6.875 + error, 2)]).toEqual(["20", "−6.88"]);
  }
});

test("numbers keep their digits at any scale, and zero has no sign", () => {
  expect(formatNumber(-1234.567, 2)).toBe("−1,234.57");
  expect(formatNumber(-0.001, 2)).toBe("0.00");
  expect(formatNumber(8.3e-9, decimalsFor([4.57e-9]))).toBe("8.30e−9");
  expect(formatNumber(1e9 + 0.25, decimalsFor([4.57]))).toBe("1,000,000,000.25");
  expect(formatNumber(2.5e18)).toBe("2.50e+18");
});

test("decimals follow the middle standard error, but never round the smallest away", () => {
  expect(decimalsFor([4.57, 0.9, 5.3])).toBe(2);
  expect(decimalsFor([4.57, 0.0009, 5.3])).toBe(5);
  expect(decimalsFor([null, 0])).toBe(2);
});

test("an open end of an interval is said to be so", () => {
  expect(formatInterval([null, 2], 1)).toBe("−∞ to 2.0");
  expect(formatInterval([null, null])).toBe("unbounded");
});

test("commas in a typed number may only group thousands", () => {
  expect(["1,000,000", "1e6", "−2.5", "0,435", "1,5", "", "ten"].map(parseNumber)).toEqual([
    1e6,
    1e6,
    -2.5,
    null,
    null,
    null,
    null,
  ]);
});

test("missing values sort last in both directions, and labels in natural order", () => {
  expect([2, null, 10].sort((x, y) => compareValues(x, y, -1))).toEqual([10, 2, null]);
  expect(["V10", null, "V2"].sort((x, y) => compareValues(x, y, 1))).toEqual(["V2", "V10", null]);
});
