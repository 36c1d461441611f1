import { meanOf } from "../src/simulation/population.ts";
import { finds } from "../test/verdict-trials.ts";

/** The mean of a figure over trials and its Monte Carlo error, in per cent. */
export function rate(trials, figure) {
  const values = trials.map((trial, at) => 100 * Number(figure(trial, at)));
  const mean = meanOf(values);
  return { mean, error: Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)) / (values.length - 1)) };
}

/** One figure for each term, and the largest of their errors. */
export function written(rates, decimals = 0) {
  const error = Math.max(...rates.map((one) => one.error));
  return `${rates
    .map(({ mean }) =>
      mean
        .toFixed(decimals)
        .replace(/^-(?=[0.]*$)/, "")
        .replace("-", "−"),
    )
    .join(" / ")} ± ${error.toFixed(1)}`;
}

export const byTerm = (trials, figure) =>
  trials[0].terms.map((_, at) => rate(trials, ({ terms }) => figure(terms[at])));

export const rejections = (trials, test) => byTerm(trials, (term) => finds(test, term));

/** Both tests see the same trials, so their difference is far more precise than either. */
export const shortfalls = (trials) => byTerm(trials, (term) => finds("classical", term) - finds("verdict", term));

/** All the rows of a table, or those whose numbers follow the study's name. Each has seeds of its own. */
export function chosenRows(rows) {
  const numbers = process.argv.slice(3).map(Number);
  return rows.filter((_, at) => numbers.length === 0 || numbers.includes(at + 1));
}
