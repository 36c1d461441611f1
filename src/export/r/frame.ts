// A design as an R data frame, with the formula of its terms.

import { type Design, fixedBlocks, stratumName, type Term } from "../../design/design.ts";
import { sampledTerms } from "../../estimation/model.ts";
import { type Lines, rNamer, rNumbers, rString, rStrings } from "./text.ts";

/** The frame's column for each part of the design. */
export interface Columns {
  factors: string[];
  covariates: string[];
  /** Null without fixed blocks. */
  block: string | null;
  crossBlock: string | null;
  /** The random terms of sites that are a sample. */
  sampled: string[];
  /** All strata but the smallest, which is the residual. */
  strata: string[];
}

export function columnsOf(design: Design): Columns {
  // The first two are the script's own columns, and data.frame would take the others for its options.
  const named = rNamer(["y", "weight", "stringsAsFactors"]);
  return {
    factors: design.factors.map(({ name }) => named(name)),
    covariates: design.covariates.map(({ name }) => named(name)),
    block: fixedBlocks(design) && named("block"),
    crossBlock: design.crossBlocks ? named("cross_block") : null,
    strata: design.strata.slice(0, -1).map((stratum) => named(stratumName(design, stratum))),
    sampled: sampledTerms(design).map(({ name }) => named(name)),
  };
}

export function rTerm({ factors }: Columns, term: Term): string {
  return [...new Set(term)]
    .map((factor) => (term.indexOf(factor) < term.lastIndexOf(factor) ? `I(${factors[factor]}^2)` : factors[factor]))
    .join(":");
}

/** R drops or chokes on columns that are very small or very large, so an amount is counted in a power of ten near its size. */
export function stepOf(amounts: number[]): number {
  return Number(
    `1e${Math.round(Math.log10(amounts.reduce((most, amount) => Math.max(most, Math.abs(amount)), 0) || 1))}`,
  );
}

export function frameLines(design: Design, columns: Columns, row = "unit, with subsamples averaged"): Lines {
  const hasGaps = design.outcome.some(Number.isNaN);
  return [
    `## The data: one row for each ${row}.${hasGaps ? " A lost unit has no outcome." : ""}`,
    `# The outcome ${rString(design.outcomeName)}.`,
    `d <- data.frame(y = ${rNumbers(design.outcome)})`,
    ...design.factors.flatMap(({ name, levels, codes, amounts }, at) => [
      amounts
        ? `# The amount ${rString(name)}, less the middle of its range, in steps of ${stepOf(amounts)}.`
        : `# The factor ${rString(name)}.`,
      amounts
        ? `d$${columns.factors[at]} <- ${rNumbers(Array.from(codes, (code) => amounts[code]))} / ${stepOf(amounts)}`
        : `d$${columns.factors[at]} <- factor(${rNumbers(codes, 1)}, labels = ${rStrings(levels)})`,
    ]),
    ...design.covariates.flatMap(({ name, values }, at) => [
      `# The covariate ${rString(name)}.`,
      `d$${columns.covariates[at]} <- ${rNumbers(values)}`,
    ]),
    (columns.block !== null || columns.strata.length > 0) && "# The larger units that each row lies in, by number.",
    columns.block !== null && `d$${columns.block} <- factor(${rNumbers(design.blocks?.codes ?? [], 1)})`,
    columns.crossBlock !== null && `d$${columns.crossBlock} <- factor(${rNumbers(design.crossBlocks?.codes ?? [], 1)})`,
    ...sampledTerms(design).map(({ groups }, at) => `d$${columns.sampled[at]} <- factor(${rNumbers(groups.codes, 1)})`),
    ...columns.strata.map((name, at) => `d$${name} <- factor(${rNumbers(design.strata[at].units.codes, 1)})`),
    `step_of <- list(${design.factors.flatMap(({ amounts }, at) => (amounts ? `${columns.factors[at]} = ${stepOf(amounts)}` : [])).join(", ")})`,
    'options(contrasts = c("contr.sum", "contr.poly"))',
  ];
}
