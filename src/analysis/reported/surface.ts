// The equation, the predictions and the best setting of a model of amounts.

import { range } from "../../base/algebra.ts";
import type { Note } from "../../base/note.ts";
import type { FactorSettings, InferenceOptions } from "../../base/settings.ts";
import type {
  BestSetting,
  OpenEstimate,
  Prediction,
  Profile,
  Surface,
  SurfaceCoefficient,
} from "../../base/surface-results.ts";
import { listOf } from "../../base/text.ts";
import { writeTerm } from "../../design/notation/notation.ts";
import { inferenceOn, type Measure } from "../../estimation/fit.ts";
import { type Levels, ResponseSurface } from "../../estimation/surface/response-surface.ts";
import { indexOfName } from "../../intake/find-column.ts";
import { parseNumber } from "../../intake/numbers.ts";
import { quote, quoteAll } from "../../intake/wording.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";
import type { Analysis } from "../result.ts";
import { takenBack, wayBackOf } from "./back-transform.ts";

const TRACE_STEPS = 20;
/** The best setting is sought at each combination of the other factors' levels, up to this many. */
const MOST_COMBINATIONS = 100;
const NOT_ESTIMATED = { estimate: null, se: null, df: null, p: null, ci: null };

interface Setting {
  point: number[];
  levels: Levels;
}

export type SurfaceOptions = Pick<InferenceOptions, "predict" | "best">;

class Surveyor {
  readonly categories: number[];
  readonly names: string[];
  private readonly fitted: FittedDesign;
  private readonly surface: ResponseSurface;
  private readonly level: number;

  constructor(fitted: FittedDesign, surface: ResponseSurface, level: number) {
    const { factors } = fitted.design;
    [this.fitted, this.surface, this.level] = [fitted, surface, level];
    this.names = surface.amounts.map((factor) => factors[factor].name);
    this.categories = [...factors.keys()].filter(
      (at) => !factors[at].amounts && factors[at].randomized && factors[at].nestedIn.length === 0,
    );
  }

  private inference(measure: Measure | null): OpenEstimate {
    return measure ? inferenceOn(measure, this.level) : NOT_ESTIMATED;
  }

  /** A text says why the settings cannot be read. */
  read(at: FactorSettings): Setting | string {
    const { factors } = this.fitted.design;
    const all = factors.map(({ name }) => name);
    const setting: Setting = { point: this.surface.box.map(([low, high]) => (low + high) / 2), levels: new Map() };
    for (const [name, value] of Object.entries(at)) {
      const factor = indexOfName(name, all);
      if (factor < 0) return `${quote(name)} is no factor. The factors are ${quoteAll(all, 12)}.`;
      const { amounts, levels, nestedIn } = factors[factor];
      const number = typeof value === "number" ? value : parseNumber(value, ".");
      const level = nestedIn.length > 0 ? -1 : indexOfName(String(value), levels);
      if (amounts && !Number.isFinite(number))
        return `${all[factor]} needs a number, which ${quote(String(value))} is not.`;
      if (!amounts && level < 0)
        return `${all[factor]} cannot be set to ${quote(String(value))}. Its levels are ${quoteAll(levels)}.`;
      if (!amounts) setting.levels.set(factor, level);
      else if (this.names.includes(all[factor])) setting.point[this.names.indexOf(all[factor])] = number;
    }
    return setting;
  }

  predict({ point, levels }: Setting): Prediction {
    const {
      design: { factors },
      measurements,
    } = this.fitted;
    const found = this.inference(this.surface.at(point, levels));
    const named = [...levels].map(([factor, level]) => [factors[factor].name, factors[factor].levels[level]]);
    const isOutside = (_: string, at: number): boolean =>
      point[at] < this.surface.box[at][0] || point[at] > this.surface.box[at][1];
    return {
      at: Object.fromEntries([...this.names.map((name, at) => [name, point[at]]), ...named]),
      ...found,
      ...(measurements.scale && { original: takenBack(found, wayBackOf(measurements.scale, measurements)) }),
      outside: this.names.filter(isOutside),
      ...(found.estimate === null && { reason: "The settings that were tried cannot estimate the mean there." }),
    };
  }

  equation(levels: Levels): SurfaceCoefficient[] {
    return this.surface.products.map((product) => {
      const amounts = product.map((at) => this.names[at]);
      const found = this.inference(this.surface.coefficient(product, levels));
      return { term: amounts.length > 0 ? writeTerm(amounts) : "intercept", amounts, ...found };
    });
  }

  best(sign: number): Setting | null {
    const all = this.fitted.estimands.combinations(this.categories);
    const choices =
      all.length > MOST_COMBINATIONS
        ? [new Map()]
        : all.map((own) => new Map(this.categories.map((at) => [at, own[at]])));
    const tops = choices.flatMap((levels) => {
      const top = this.surface.top(sign, levels);
      return top ? { ...top, levels } : [];
    });
    return tops.sort((one, other) => other.height - one.height)[0] ?? null;
  }

  profile(setting: Setting): Profile {
    const traces = this.surface.box.map(([low, high], at) => ({
      factor: this.names[at],
      points: range(TRACE_STEPS + 1).map((step) => {
        const amount = low + ((high - low) * step) / TRACE_STEPS;
        return { amount, ...this.inference(this.surface.at(setting.point.with(at, amount), setting.levels)) };
      }),
    }));
    return { from: this.predict(setting), equation: this.equation(setting.levels), traces };
  }
}

function surfaceOf(fitted: FittedDesign, surface: ResponseSurface, level: number, options: SurfaceOptions): Surface {
  const surveyor = new Surveyor(fitted, surface, level);
  const goal = options.best ?? "highest";
  const settings = options.predict.map((at) => surveyor.read(at));
  const top = surveyor.best(goal === "highest" ? 1 : -1);
  const best: BestSetting | null = top && {
    ...surveyor.predict(top),
    goal,
    atEnd: surveyor.names.filter((_, at) => surface.box[at].includes(top.point[at])),
  };
  return {
    amounts: surface.box.map(([low, high], at) => ({ name: surveyor.names[at], low, high })),
    categories: surveyor.categories
      .map((at) => fitted.design.factors[at])
      .map(({ name, levels }) => ({ name, levels })),
    equation: surveyor.equation(new Map()),
    predictions: settings.map((setting, at) =>
      typeof setting === "string"
        ? { at: options.predict[at], ...NOT_ESTIMATED, outside: [], reason: setting }
        : surveyor.predict(setting),
    ),
    best,
    profile: top && surveyor.profile(typeof settings[0] === "object" ? settings[0] : top),
  };
}

function predictionNotes({ predictions, amounts }: Surface): Note[] {
  const outside = amounts.filter(({ name }) => predictions.some((one) => one.outside.includes(name)));
  const ranges = listOf(outside.map(({ name, low, high }) => `${name} was tried only from ${low} to ${high}`));
  const notes = [
    outside.length > 0 && {
      code: "outside-the-ranges",
      message: `A prediction lies outside the experiment: ${ranges}. The surface may not hold there, and the interval does not allow for that.`,
    },
    ...predictions.map(
      ({ reason }) => reason && { code: "no-prediction", message: `There is no prediction. ${reason}` },
    ),
  ];
  return notes.flatMap((note) => (note ? { ...note, severity: "warning" } : []));
}

/** Unasked, only two randomized amounts or a square make a surface. */
export function withSurface(fitted: FittedDesign, analysis: Analysis, options: SurfaceOptions): Analysis {
  const { design, estimands } = fitted;
  const amounts = [...new Set(design.terms.flat())].filter((at) => design.factors[at].amounts);
  const dealt = amounts.filter((at) => design.factors[at].randomized);
  const isCurved = design.terms.some((term) => new Set(term).size < term.length && dealt.includes(term[0]));
  const isAsked = options.predict.length > 0 || (options.best !== null && !analysis.curves);
  if (!isAsked && dealt.length < 2 && !isCurved) return analysis;
  const fit =
    amounts.length > 0 ? (fitted.plotMeans ?? fitted).mixed : { reason: "No factor enters the model as an amount." };
  if ("reason" in fit) {
    const fixes = amounts.length > 0 ? [] : [{ label: "Fit the full quadratic", change: { quadratic: true } }];
    const message = `There is no equation, prediction or best setting. ${fit.reason}`;
    const note: Note = { code: "no-surface", severity: isAsked ? "warning" : "info", message, fixes };
    return { ...analysis, notes: [...analysis.notes, note] };
  }
  const surface = surfaceOf(fitted, new ResponseSurface(design, estimands, fit), analysis.level, options);
  return { ...analysis, surface, notes: [...analysis.notes, ...predictionNotes(surface)] };
}
