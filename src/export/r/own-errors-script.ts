// The effects with each site's own errors, or each comparison of times' own, in R.

import type { Analysis } from "../../analysis/result.ts";
import { range } from "../../base/algebra.ts";
import { type Design, hasSites, levelsOf } from "../../design/design.ts";
import { trialsAtSites } from "../../design/structure/parts.ts";
import { anovaOfDesign } from "../../estimation/anova/anova.ts";
import { Estimands } from "../../estimation/estimands.ts";
import { dropOutsModel } from "../../estimation/own-errors/drop-outs.ts";
import { occasionsOf } from "../../estimation/own-errors/occasions.ts";
import { dropOutsLines } from "./drop-outs-script.ts";
import { columnsOf, frameLines } from "./frame.ts";
import { levelLines, mixedParagraphs } from "./mixed-script.ts";
import { inEnvironment, type Lines, rMatrix, rSource, rString, rStrings } from "./text.ts";

/** Each is a fit, and a copy of its code. */
const MOST_PARTS = 24;

const NOT_REPEATED =
  "# The verdicts' intervals give each time or site its own error. This script repeats only the pooled ones, which differ.";

function partLines(name: string, title: string, design: Design, outcome: Lines = []): Lines {
  const columns = columnsOf(design);
  return [
    `cat("\\n", ${rString(title)}, "\\n")`,
    ...inEnvironment(name, [frameLines(design, columns, "plot"), outcome, ...mixedParagraphs(design, columns)]),
  ];
}

/** The mean over the treatments, which makes the main effects of the times or the sites. */
function meanLines(name: string, title: string, design: Design, outcome: Lines = []): Lines {
  if (design.factors.some(({ amounts }) => amounts)) return [];
  const [columns, anova] = [columnsOf(design), anovaOfDesign(design, false)];
  const byBlocks = [
    "# In complete blocks, its error is that of the blocks' means.",
    `means <- tapply(d$y, d$${columns.strata[0]}, mean)`,
    "level <- c(estimate = mean(means), se = sd(means) / sqrt(length(means)), df = length(means) - 1)",
    "print(level)",
  ];
  const isComplete = design.strata[0].stages.length === 0 && design.covariates.length === 0 && !("reason" in anova);
  return [
    `cat("\\n", ${rString(`${title}, over all the treatments`)}, "\\n")`,
    ...inEnvironment(name, [
      frameLines(design, columns, "plot"),
      outcome,
      isComplete ? byBlocks : levelLines(design, columns),
    ]),
  ];
}

function siteMeanParagraphs(design: Design, site: number): Lines[] {
  const { name, levels, baseline } = design.factors[site];
  const means = trialsAtSites(design, levelsOf(design.factors[site])).map((trial, at) =>
    meanLines(`site_mean_${at + 1}`, `${name} ${levels[at]}`, trial.design),
  );
  if (means[0].length === 0) return [];
  const closing = [
    "## Each site less the baseline.",
    `site_means <- do.call(rbind, lapply(list(${levels.map((_, at) => `site_mean_${at + 1}`).join(", ")}), \`[[\`, "level"))`,
    "if (!is.null(site_means)) {",
    `  against <- function(x, sign = 1) x[-${baseline + 1}] + sign * x[${baseline + 1}]`,
    '  v <- site_means[, "se"]^2',
    `  site_effects <- data.frame(site = ${rStrings(levels.toSpliced(baseline, 1))}, estimate = against(site_means[, "estimate"], -1),`,
    '    se = sqrt(against(v)), df = against(v)^2 / against(v^2 / site_means[, "df"]))',
    "  print(site_effects, row.names = FALSE)",
    "}",
  ];
  return [...means, closing];
}

/** Complete blocks tell nothing of the treatments, so fixing them changes no effect, and spares lmer a variance. */
function siteParagraphs(design: Design, areBlocksRandom: boolean): Lines[] | null {
  const [site, ...more] = range(design.factors.length).filter((at) => design.factors[at].stage === null);
  const { name, levels } = design.factors[site];
  if (more.length > 0 || levels.length > MOST_PARTS) return null;
  const parts = trialsAtSites(design, levelsOf(design.factors[site]), areBlocksRandom).map((trial) => trial.design);
  if (parts.some(occasionsOf)) return null;
  return [
    ...parts.map((part, at) => partLines(`site_${at + 1}`, `${name} ${levels[at]}`, part)),
    [
      "## The average over the sites adds up their variances, with Satterthwaite's df.",
      `by_site <- lapply(list(${parts.map((_, at) => `site_${at + 1}`).join(", ")}), \`[[\`, "mixed_effects")`,
      "if (!is.null(by_site[[1]])) {",
      "  of_sites <- function(column) do.call(cbind, lapply(by_site, `[[`, column))",
      '  v <- (of_sites("se") / length(by_site))^2',
      '  own_errors <- data.frame(effect = by_site[[1]]$effect, estimate = rowMeans(of_sites("estimate")),',
      '    se = sqrt(rowSums(v)), df = rowSums(v)^2 / rowSums(v^2 / of_sites("df")))',
      "  print(own_errors, row.names = FALSE)",
      "}",
    ],
    ...siteMeanParagraphs(design, site),
  ];
}

function timeParagraphs(design: Design): Lines[] | null {
  const occasions = occasionsOf(design);
  const ofDropOuts = occasions && !occasions.isComplete && dropOutsModel(occasions);
  if (ofDropOuts) return [dropOutsLines(design, occasions, ofDropOuts)];
  if (!occasions?.isComplete) return null;
  const estimands = new Estimands(design);
  // The effects of terms without a treatment are these comparisons of the times themselves.
  const comparisons = [
    { label: `Mean over ${occasions.name}`, estimand: estimands.of(new Map()) },
    ...estimands.ofTerms
      .filter((_, at) => design.terms[at].every((factor) => occasions.factors.includes(factor)))
      .flat(),
  ].flatMap(({ label, estimand }) => {
    const [product, ...more] = occasions.productsOf(estimand) ?? [];
    if (!product || more.length > 0) return [];
    const scale = product.estimand.weights.reduce((total, weight) => total + weight, 0);
    return { label, weights: product.times.map((weight) => weight * scale) };
  });
  if (comparisons.length > MOST_PARTS) return null;
  return [
    [
      "# One row for each plot, and one column for each time. A treatment's effect on a change is an interaction.",
      `by_time <- ${rMatrix(occasions.values.map((own) => [...own]))}`,
    ],
    ...comparisons.flatMap(({ label, weights }, at) => {
      const { plots, inRandomBlocks, hasOwnUnits } = occasions;
      const outcome = [`d$y <- drop(by_time %*% t(${rMatrix([weights])}))`];
      const ofTreatments = partLines(`times_${at + 1}`, label, plots.design, outcome);
      // The error of the times' own units is in the pooled analysis below.
      if (at === 0 || hasOwnUnits) return [ofTreatments];
      return [ofTreatments, meanLines(`time_effect_${at}`, label, (inRandomBlocks ?? plots).design, outcome)];
    }),
  ];
}

/** Nothing, unless some term takes its numbers from such an analysis. */
export function ownErrorsScript(design: Design, { terms, anova, design: { lostUnits } }: Analysis): string[] {
  if (terms.every(({ verdict }) => verdict.source !== "own-errors")) return [];
  const paragraphs = hasSites(design) ? siteParagraphs(design, !anova || lostUnits > 0) : timeParagraphs(design);
  const heading = [
    "#### Each time or site with its own errors",
    "# lmer keeps a variance from going below 0. Where it estimates one as 0, these errors differ a little from the page's.",
  ];
  return [rSource(paragraphs ? [heading, ...paragraphs] : [[NOT_REPEATED]])];
}
