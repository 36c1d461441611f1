import { countOf, formatCount } from "../../../base/text.ts";
import { formatP, MISSING } from "../../../display/format.ts";
import { type Pair, REPEATED, rejectionRates, testOf } from "../../../simulation/lessons/null-study.ts";
import { type Finding, percent, type Readout } from "./findings.ts";

/** A rate further above its promise than three Monte Carlo errors is no accident. */
function tooOften(rate: number, experiments: number): boolean {
  const { alpha } = REPEATED;
  return rate > alpha + 3 * Math.sqrt((alpha * (1 - alpha)) / experiments);
}

/** `repeated` holds both p-values of each of many experiments. */
export function testFinding(observed: Pair<number>, draws: Pair<number>[], repeated: Pair<number>[]): Finding {
  const [plain, studentized] = testOf(observed, draws);
  const rates = rejectionRates(repeated);
  const failing = rates.map((rate) => tooOften(rate, repeated.length));
  const names = ["plain", "studentized"];
  const readouts: Readout[] = [
    ...[plain, studentized].map(({ p }, which) => ({
      label: `p-value: ${names[which]}`,
      value: draws.length > 0 ? formatP(p) : MISSING,
    })),
    ...rates.map(
      (rate, which): Readout => ({
        label: `False findings: ${names[which]}`,
        value: repeated.length > 0 ? percent(rate) : MISSING,
        tone: failing[which] ? "bad" : undefined,
      }),
    ),
  ];
  const division = `p = (${plain.extreme} + 1) ÷ (${draws.length} + 1)`.replaceAll(" ", "\u00a0");
  const count =
    draws.length === 0
      ? "No draws yet."
      : `Of ${countOf(draws.length, "draw")}, ${formatCount(plain.extreme)} ${plain.extreme === 1 ? "is" : "are"} as extreme as the observed difference, so ${division}.`;
  const broken = names.filter((_, which) => failing[which]);
  const verdict = [
    "neither test finds a false effect clearly more often than the 5% promised",
    `the ${broken[0]} test finds a false effect more often than the 5% promised`,
    "both tests find a false effect more often than the 5% promised",
  ][broken.length];
  const overall = repeated.length > 0 ? ` Over ${formatCount(repeated.length)} such experiments, ${verdict}.` : "";
  return { readouts, sentence: count + overall };
}
