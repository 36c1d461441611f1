import { test } from "vitest";
import { expectClose } from "../../test/engine.ts";
import { minimize } from "./minimize.ts";

/** eˣ − 2x + (y − x)², which is least at x = y = log 2. */
function criterion([x, y]) {
  const curvature = [
    [Math.exp(x) + 2, -2],
    [-2, 2],
  ];
  const gradient = [Math.exp(x) - 2 - 2 * (y - x), 2 * (y - x)];
  return {
    parameters: [x, y],
    value: Math.exp(x) - 2 * x + (y - x) ** 2,
    derivatives: () => ({ gradient, observed: curvature, expected: curvature, divisorOf: () => 1 }),
  };
}

test("finds the least of a criterion that is no model's, with bounds or without", () => {
  expectClose(minimize(criterion, [-3, 5], [-Infinity, -Infinity]).parameters, [Math.LN2, Math.LN2], 1e-7);
  expectClose(minimize(criterion, [4, -1], [1.5, -Infinity]).parameters, [1.5, 1.5], 1e-9);
});
