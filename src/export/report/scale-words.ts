// What a methods section must say of the outcome's scale, and of values that were left out.
import type { Analysis } from "../../analysis/result.ts";
import { type Scale, wholeOf } from "../../base/scale.ts";
import { countOf } from "../../base/text.ts";

function transformedWords(scale: Scale): string {
  const { kind, column, shift, counts } = scale;
  if (counts) {
    const against = counts.per && (kind === "log" ? `, with log(${counts.per}) as an offset` : ` out of ${counts.per}`);
    return `The values of ${column} were modelled as ${kind === "log" ? "Poisson" : "binomial"} counts${against ?? ""}, on the ${kind} scale; means were back-transformed, and effects are given as ${scale.ratio}s. The analysis of variance and any randomization tests used ${counts.check.label}.`;
  }
  if (kind === "rank") return `The values of ${column} were replaced by their ranks, with ties averaged.`;
  const plus = shift ? ` + ${shift}` : "";
  const formula = {
    log: `natural-log scale, as ln(y${plus})`,
    sqrt: `square-root scale, as √(y${plus})`,
  }[kind as string];
  const logit = `logit scale, as ln[(y${plus}) / (${wholeOf(scale)} − y${plus})]`;
  const effects = scale.ratio ? `, and effects are also given as ${scale.ratio}s` : "";
  return `The values of ${column} were analysed on the ${formula ?? logit}; means were back-transformed${effects}.`;
}

export function scaleSentences({ scale, notes, wild, design }: Analysis): (string | undefined)[] {
  const rows = notes.find(({ code }) => code === "values-left-out")?.place?.rows;
  const column = scale?.column ?? design.outcome;
  return [
    rows && `Values of ${column} were excluded in ${countOf(rows.length, "row")} of the data.`,
    wild &&
      `Studentized deleted residuals marked ${countOf(wild.values.length, "outlier")} in ${column}, which the analysis retained.`,
    scale && transformedWords(scale),
    notes.some(({ code }) => code === "only-zeros")
      ? "Half a count was added to each group whose counts were all zero or all at their total."
      : undefined,
  ];
}
