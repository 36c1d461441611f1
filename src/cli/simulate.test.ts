// Runs the built command line and library.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const simulate = (flags) =>
  spawnSync(process.execPath, ["dist/cli.js", "simulate", ...flags.split(" ")], { encoding: "utf8" });

test("one seed prints the same bytes on any number of workers, and the library agrees", async () => {
  const flags = "--preset paper-varying-x --reps 333 --seed 4 --json --workers";
  const [one, three] = [1, 3].map((workers) => simulate(`${flags} ${workers}`).stdout);
  expect(three).toBe(one);
  const { results } = JSON.parse(one);
  expect(results).toHaveLength(13);
  expect(results[0]).toMatchObject({ scheme: "ols", effects: [{ a: "1", b: null }, { a: null, b: "1" }, { a: "1" }] });
  const library = await import("../../dist/index.js");
  expect(await library.simulate({ population: "paper-varying-x", reps: 333, seed: 4 })).toEqual(JSON.parse(one));
  await expect(library.simulate({ population: { wholePlots: 3 } })).rejects.toThrow(library.Refusal);
  await expect(library.simulate({ rep: 10 })).rejects.toThrow('Did you mean "reps"?');
  await expect(library.simulate({ population: { wholeplot: 20 } })).rejects.toThrow('Did you mean "wholePlots"?');
});

test("tables say that the data are simulated, and give Monte Carlo errors", () => {
  const { status, stdout } = simulate("--reps 100 --scheme naive,ag");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Simulated data: .* 300 whole-plots, 100 assignments/);
  expect(stdout.match(/^naive( +-?[\d.]+ +[\d.]+){4}$/gm)).toHaveLength(3);
});

test.each(["--preset other", "--reps 1", "--scheme lm"])("%s is a wrong call", (flags) => {
  expect(simulate(flags).status).toBe(2);
});
