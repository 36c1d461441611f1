import { expect, test } from "vitest";
import { borders } from "./field.ts";

test("two square plots have one line around them, and one between", () => {
  const units = [0, 1].flatMap((row) => [0, 1, 2, 3].map((column) => ({ place: [row, column], plots: [column >> 1] })));
  const { x } = borders(units, 0);
  const starts = x.filter((_, at) => at % 3 === 0);
  expect(starts).toHaveLength(12 + 2);
  expect(starts.filter((start, at) => start === 1.5 && x[3 * at + 1] === 1.5)).toHaveLength(2);
});
