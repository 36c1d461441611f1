import { type Command, InvalidArgumentError, Option } from "commander";
import type { SchemeRequest } from "../analysis/estimate.ts";
import { CONTRAST_CELLS_FLAG, INFERENCE_FLAGS as FLAGS } from "../core/flags.ts";
import {
  AVERAGES,
  CONTRAST_PRESETS,
  type ContrastInput,
  DEFAULT_INFERENCE as DEFAULTS,
  type InferenceOptions,
  REDRAWS,
  STANDARD_ERRORS,
} from "../core/settings.ts";
import { splitList } from "../design/flags.ts";
import { SCHEME_NAMES } from "../estimation/scheme.ts";
import { listAmong, seedOption, wholeNumber } from "./arguments.ts";

export interface ParsedInference extends Partial<Omit<InferenceOptions, "scheme" | "contrasts">> {
  scheme?: SchemeRequest[];
  contrast?: ContrastInput[];
}

const SCHEME_HINT = "A scheme is ols, wls or ag, alone or with .x, .m or .xm and .F or .L, as in ag.xm.L.";

function level(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError("Give a number between 0 and 1, such as 0.95.");
}

function contrast(text: string, earlier: ContrastInput[] = []): ContrastInput[] {
  const split = text.lastIndexOf("=");
  const name = text.slice(0, Math.max(split, 0)).trim() || `contrast ${earlier.length + 1}`;
  const weights = text.slice(split + 1).trim();
  return [...earlier, { name, weights: weights.split(weights.includes(",") ? "," : /\s+/) }];
}

function contrastOnCells(text: string, earlier: ContrastInput[] = []): ContrastInput[] {
  const [name, ...items] = splitList(text);
  if (items.length === 0 || items.length % 3 !== 0)
    throw new InvalidArgumentError(
      "Give a name, then two levels and a weight for each cell: gain,wet,new,1,dry,new,-1.",
    );
  const weights = items.flatMap((a, at) => (at % 3 === 0 ? [{ a, b: items[at + 1], weight: items[at + 2] }] : []));
  return [...earlier, { name, weights }];
}

/** Adds to the list of --contrast, so that contrasts keep their order however each is written. */
class ContrastCellsOption extends Option {
  override attributeName(): string {
    return "contrast";
  }
}

const GROUPS: Record<string, () => Option[]> = {
  "Estimates:": () => [
    new Option(`${FLAGS.scheme} <names>`, `auto (default), all, or a list. ${SCHEME_HINT}`).argParser(
      listAmong<SchemeRequest>(["auto", "all", ...SCHEME_NAMES], SCHEME_HINT),
    ),
    new Option(`${FLAGS.average} <over>`, "what effects average over").choices(AVERAGES).default(DEFAULTS.average),
    new Option(`${FLAGS.se} <kind>`, "standard errors").choices(STANDARD_ERRORS).default(DEFAULTS.se),
    new Option(`${FLAGS.level} <share>`, "confidence level").argParser(level).default(DEFAULTS.level),
    new Option(`${FLAGS.contrastSets} <sets>`, `ready-made contrasts: ${CONTRAST_PRESETS.join(", ")}`).argParser(
      listAmong(CONTRAST_PRESETS),
    ),
    new Option(
      `${FLAGS.contrasts} <name=weights>`,
      'your own contrast, one weight a cell in the order of the table of means, as in "gain=-1,1,-1/2,1/2"; may be repeated',
    ).argParser(contrast),
    new ContrastCellsOption(
      `${CONTRAST_CELLS_FLAG} <name,a,b,weight,…>`,
      'the same on named cells, with 0 on the rest, as in "gain,wet,new,1,dry,new,-1"; may be repeated',
    ).argParser(contrastOnCells),
    new Option(FLAGS.modelBased, "add the ANOVA, the mixed model and comparisons of means"),
  ],
  "Randomization test:": () => [
    new Option(`${FLAGS.draws} <n>`, "0 skips the test; it is exact if the assignments are no more")
      .argParser(wholeNumber(0))
      .default(DEFAULTS.draws),
    seedOption(),
    new Option(`${FLAGS.redraw} <stages>`, "the stages to redraw").choices(REDRAWS).default(DEFAULTS.redraw),
    new Option(FLAGS.frtIntervals, "add confidence intervals by inverting the test"),
  ],
};

export function addInferenceOptions(command: Command): Command {
  for (const [heading, options] of Object.entries(GROUPS)) {
    for (const option of options()) command.addOption(option.helpGroup(heading));
  }
  return command;
}

export function inferenceSettings({
  scheme: _list,
  contrast = [],
  ...parsed
}: ParsedInference): Partial<InferenceOptions> {
  return { ...Object.fromEntries(Object.entries(parsed).filter(([key]) => key in FLAGS)), contrasts: contrast };
}
