// What the script's y is, where it is not the column as it was measured, and the way back.
import type { Analysis } from "../../analysis/result.ts";
import { type Scale, wholeOf } from "../../base/scale.ts";
import { type Lines, rString } from "./text.ts";

function waysOf(scale: Scale): [there: string, back: string | null] {
  const { kind, shift } = scale;
  const [plus, minus] = shift ? [` + ${shift}`, ` - ${shift}`] : ["", ""];
  if (kind === "rank") return ["rank(x)", null];
  if (kind === "log") return [`log(x${plus})`, `exp(y)${minus}`];
  if (kind === "sqrt") return [`sqrt(x${plus})`, `pmax(y, 0)^2${minus}`];
  const whole = wholeOf(scale);
  return [`log((x${plus}) / (${whole} - x${plus}))`, `(${whole} + 2 * ${shift}) * plogis(y)${minus}`];
}

export function scaleLines({ scale, notes }: Analysis): Lines {
  const leftOut = notes.filter(({ code }) => code === "values-left-out").map(({ message }) => `# ${rString(message)}`);
  if (!scale) return leftOut;
  if (scale.counts)
    return [
      ...leftOut,
      `# Below, y is ${rString(scale.counts.check.label)}, which the checks use. The model of counts has the counts themselves.`,
    ];
  const [there, back] = waysOf(scale);
  return [
    ...leftOut,
    `# Below, y is already ${rString(scale.label)}: each measurement x was transformed before any averaging.`,
    `to_scale <- function(x) ${there}`,
    back && `from_scale <- function(y) ${back}`,
  ].filter((line) => line !== null);
}

export function ratioLines({ scale, level }: Analysis): Lines {
  if (!scale?.ratio) return [];
  return [
    `#### The mixed model's effects as ${scale.ratio}s`,
    'if (exists("mixed_effects")) {',
    `  reach <- qt((1 + ${level}) / 2, mixed_effects$df) * mixed_effects$se`,
    "  ratios <- with(mixed_effects, data.frame(effect, ratio = exp(estimate), low = exp(estimate - reach), high = exp(estimate + reach)))",
    "  print(ratios, row.names = FALSE)",
    "}",
  ];
}
