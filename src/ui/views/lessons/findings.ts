// What each lesson says of its numbers. Every claim here is a function of the numbers beside it.
import { countOf, formatCount, listOf } from "../../../base/text.ts";
import { formatNumber } from "../../../display/format.ts";
import type { Answer } from "../../../simulation/lessons/small-study.ts";
import { BREAKFAST, TUTORING } from "../../../simulation/lessons/studies.ts";
import type { SimulatedEffect, Simulation } from "../../../simulation/study.ts";

export interface Readout {
  label: string;
  value: string;
  tone?: "good" | "bad";
}

export interface Finding {
  readouts: Readout[];
  sentence: string;
}

/** Spreads within this ratio of each other are called the same. */
const ALIKE = 1.1;

export const points = (value: number): string => formatNumber(value, 2);
export const percent = (share: number): string => `${formatNumber(100 * share, 1)}%`;
const times = (ratio: number): string => `${formatNumber(ratio, ratio < 10 ? 1 : 0)} times`;

/** One effect under each scheme of the study, in its order. */
export function effectsOf({ results }: Simulation, effect: number): SimulatedEffect[] {
  return results.map(({ effects }) => effects[effect]);
}

function standardDeviation(values: number[]): number {
  const mean = values.reduce((total, value) => total + value, 0) / values.length;
  return Math.sqrt(values.reduce((total, value) => total + (value - mean) ** 2, 0) / (values.length - 1));
}

/** `draws` holds the estimated effects of each finished draw. */
export function twoStagesFinding(draws: number[][], truth: number): Finding {
  const latest = draws.at(-1);
  const [breakfast, tutoring] = [BREAKFAST, TUTORING].map((effect) =>
    standardDeviation(draws.map((one) => one[effect])),
  );
  const readouts = [
    { label: "Draws finished", value: formatCount(draws.length) },
    { label: "Latest estimate for breakfast", value: formatNumber(latest?.[BREAKFAST], 2) },
    { label: "Latest estimate for tutoring", value: formatNumber(latest?.[TUTORING], 2) },
  ];
  const known = `Each treatment truly adds ${countOf(truth, "point")}.`;
  if (!latest) return { readouts, sentence: `${known} Run both stages to see what one experiment makes of that.` };
  if (draws.length < 10)
    return { readouts, sentence: `${known} The schools and pupils never change, so any miss is the luck of the draw.` };
  return {
    readouts,
    sentence: `${known} Over ${draws.length} draws, the estimates have a standard deviation of ${points(breakfast)} for breakfast and ${points(tutoring)} for tutoring. Those for breakfast are spread ${times(breakfast / tutoring)} as widely.`,
  };
}

export function falseFindingsFinding(simulation: Simulation, effect: number): Finding {
  const [naive, clustered] = effectsOf(simulation, effect);
  const ratio = naive.sd / naive.meanSe;
  const verdict =
    ratio > ALIKE
      ? "so its intervals are too short, and it takes noise for an effect"
      : ratio < 1 / ALIKE
        ? "so its intervals are too long, and it could miss a real effect"
        : "which is about right";
  return {
    readouts: [
      { label: "False findings: ordinary", value: percent(naive.rejection), tone: ratio > ALIKE ? "bad" : undefined },
      { label: "False findings: clustered", value: percent(clustered.rejection), tone: "good" },
      { label: "What both promise", value: percent(1 - simulation.level) },
    ],
    sentence: `The estimates really have a standard deviation of ${formatNumber(naive.sd, 3)}. Ordinary regression puts it at ${formatNumber(naive.meanSe, 3)}, ${verdict}. Clustering by school puts it at ${formatNumber(clustered.meanSe, 3)}.`,
  };
}

export function weightsFinding(simulation: Simulation): Finding {
  const [plain, weighted] = effectsOf(simulation, TUTORING);
  const biased = Math.abs(plain.bias) > plain.sd / 2;
  const miss = `The plain fit is ${points(Math.abs(plain.bias))} too ${plain.bias > 0 ? "high" : "low"} on average`;
  const verdict = simulation.population.uniform
    ? "All schools are of one size and split alike, so all weights are equal and the two fits are the same."
    : biased
      ? `${miss}, which is ${times(Math.abs(plain.bias) / plain.sd)} its standard deviation.`
      : "The plain fit’s bias is small beside its noise.";
  return {
    readouts: [
      { label: "True effect", value: points(plain.truth) },
      { label: "Average estimate: plain", value: points(plain.truth + plain.bias), tone: biased ? "bad" : undefined },
      { label: "Average estimate: weighted", value: points(weighted.truth + weighted.bias), tone: "good" },
    ],
    sentence: `${verdict} The 95% interval catches the truth in ${percent(plain.coverage)} of experiments without weights, and ${percent(weighted.coverage)} with them.`,
  };
}

export function shiftFinding(simulation: Simulation): Finding {
  const [ht, hajek] = effectsOf(simulation, BREAKFAST);
  const ratio = ht.sd / hajek.sd;
  const average = ({ truth, bias, mcError }: SimulatedEffect): string =>
    `${formatNumber(truth + bias, 3)}\u00a0±\u00a0${formatNumber(2 * mcError.bias, 3)}`;
  const alike = ratio <= ALIKE && ratio >= 1 / ALIKE;
  const verdict = alike
    ? "The two are about equally precise here."
    : `Horvitz–Thompson’s estimates are spread ${times(ratio)} as widely as Hajek’s.`;
  return {
    readouts: [
      { label: "Standard deviation: Horvitz–Thompson", value: points(ht.sd), tone: ratio > ALIKE ? "bad" : undefined },
      { label: "Standard deviation: Hajek", value: points(hajek.sd), tone: "good" },
    ],
    sentence: `${verdict} The true effect is ${points(ht.truth)}. Horvitz–Thompson averages ${average(ht)} and Hajek ${average(hajek)}, where ± is the margin of this simulation.`,
  };
}

/** Differences below this are the computer's rounding. */
const ROUNDING = 1e-10;

export function sameNumbersFinding(fit: string, regression: Answer, formulas: (Answer & { name: string })[]): Finding {
  const gaps = formulas.map(({ means }) =>
    Math.max(...means.map((mean, cell) => Math.abs(mean - regression.means[cell]))),
  );
  const matches = formulas.filter((_, place) => gaps[place] < ROUNDING);
  const readouts = formulas.map(({ name }, place): Readout => {
    const same = gaps[place] < ROUNDING;
    return {
      label: `Largest gap: ${name}`,
      value: same ? "none" : formatNumber(gaps[place], 3),
      tone: same ? "good" : undefined,
    };
  });
  if (matches.length === 0) return { readouts, sentence: `The ${fit} coefficients match none of the formulas.` };
  const sameError = matches.find(({ se }) => se !== null && Math.abs(se - (regression.se ?? 0)) < ROUNDING);
  const { se } = sameError ?? matches[0];
  const errors = sameError
    ? ` Even the standard error for breakfast is the same: ${formatNumber(se, 3)} by CR2 and by the design-based formula.`
    : se === null
      ? ""
      : ` The standard error for breakfast is ${formatNumber(regression.se, 3)} by CR2, and ${formatNumber(se, 3)} by the design-based formula.`;
  const names = listOf(matches.map(({ name }) => `“${name}”`));
  return {
    readouts,
    sentence: `All four ${fit} coefficients equal the formula ${names}, to ten decimal places.${errors}`,
  };
}

export function covariatesFinding(simulation: Simulation): Finding {
  const effects = effectsOf(simulation, BREAKFAST);
  const [none, score, size, both] = effects;
  const change = ({ sd }: SimulatedEffect): string => {
    const cut = Math.round(100 * (1 - sd / none.sd));
    return Math.abs(cut) < 3
      ? "hardly changes the spread"
      : `${cut > 0 ? "cuts" : "raises"} the spread by ${Math.abs(cut)}%`;
  };
  const worth =
    none.sd / both.sd > ALIKE
      ? ` Using both is as good as having about ${times((none.sd / both.sd) ** 2)} as many schools.`
      : "";
  return {
    readouts: ["unadjusted", "last year", "size", "both"].map((name, place) => ({
      label: `Spread (SD): ${name}`,
      value: formatNumber(effects[place].sd, 3),
      tone: place === 3 ? "good" : undefined,
    })),
    sentence: `Adjusting for last year’s score ${change(score)}. Adjusting for size ${change(size)}.${worth}`,
  };
}
