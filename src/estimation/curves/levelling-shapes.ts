// The curves that level off. Each is a + b · h(x), where h has a place along the doses and perhaps a steepness.
import type { Curve } from "../../base/curve-results.ts";
import type { Span } from "../../base/line-search.ts";

export interface LevellingShape {
  form: "plateau" | "logistic";
  /** Where each is looked for. */
  places: Span;
  steepnesses: Span | null;
  /** The share of the whole effect that is reached at an amount. */
  shareAt(amount: number, place: number, steepness: number): number;
  /** The share that counts as the full effect. */
  fullShare: number;
  amountFor(share: number, place: number, steepness: number): number;
  placeFor(share: number, amount: number, steepness: number): number;
  written(
    a: number,
    b: number,
    place: number,
    steepness: number,
  ): Pick<Curve, "degree" | "coefficients" | "parameters">;
}

/** A parabola up to its turn, and level from there. Its place is the log of the way from the least amount to that turn. */
export function plateauOver(amounts: number[]): LevellingShape | null {
  const [least, most] = [amounts[0], amounts[amounts.length - 1]];
  const part = (share: number): number => 1 - Math.sqrt(1 - share);
  if (amounts.length < 3) return null;
  return {
    form: "plateau",
    places: [Math.log(amounts[1] - least), Math.log(10 * (most - least))],
    steepnesses: null,
    shareAt: (amount, place) => 1 - Math.max(1 - (amount - least) / Math.exp(place), 0) ** 2,
    fullShare: 1,
    amountFor: (share, place) => least + part(share) * Math.exp(place),
    placeFor: (share, amount) => Math.log((amount - least) / part(share)),
    written(a, b, place) {
      const [join, bend] = [least + Math.exp(place), -b / Math.exp(2 * place)];
      const coefficients = [a + b + bend * join ** 2, -2 * bend * join, bend];
      return { degree: 2, coefficients, parameters: { level: a + b, join } };
    },
  };
}

/** In the log of the dose. Its place is the log of the half-effect dose, and its steepness the log of its slope. */
export function logisticOver(amounts: number[]): LevellingShape | null {
  if (amounts.length < 4 || amounts[0] < 0) return null;
  const logs = amounts.filter((amount) => amount > 0).map(Math.log);
  const [least, most] = [logs[0], logs[logs.length - 1]];
  const gap = Math.min(...logs.slice(1).map((log, at) => log - logs[at]));
  const offset = (share: number, steepness: number): number => Math.log(share / (1 - share)) / Math.exp(steepness);
  return {
    form: "logistic",
    places: [least - (most - least) / 2, most + (most - least) / 2],
    steepnesses: [Math.log(0.5 / (most - least)), Math.log(12 / gap)],
    shareAt: (amount, place, steepness) => 1 / (1 + Math.exp(Math.exp(steepness) * (place - Math.log(amount)))),
    fullShare: 0.95,
    amountFor: (share, place, steepness) => Math.exp(place + offset(share, steepness)),
    placeFor: (share, amount, steepness) => Math.log(amount) - offset(share, steepness),
    written: (start, rise, place, steepness) => ({
      degree: 0,
      coefficients: [],
      parameters: { start, rise, half: Math.exp(place), slope: Math.exp(steepness) },
    }),
  };
}
