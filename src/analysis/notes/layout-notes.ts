// What the user should know about a design as a whole, given which tests lead.

import { range, sizeRange } from "../../base/algebra.ts";
import type { Fix, Note } from "../../base/note.ts";
import { rejects } from "../../base/rejects.ts";
import type { InferenceOptions } from "../../base/settings.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import type { Design } from "../../design/design.ts";
import { outsideControl } from "../../design/structure/outside-control.ts";
import { comparedFactors } from "../../design/terms.ts";
import { unequalSpreads } from "../../estimation/anova/spreads.ts";
import { MANY_CLUSTERS } from "../../estimation/design-based/limits.ts";
import { quote, quoteAll } from "../../intake/wording.ts";
import { redrawingOf } from "../../randomization/redrawing.ts";
import type { FittedDesign } from "../fits/fitted-design.ts";
import type { Analysis } from "../result.ts";

/** Replication this unequal lets a difference in spread pass for a difference in means. */
const LOPSIDED = 2;

type Analysed = Pick<Analysis, "terms" | "strata" | "design" | "results">;

/** Models that leave some interactions to stand for the error. */
export function smallerModels({ factors, terms }: Design): Fix[] {
  const highest = Math.max(...terms.map((term) => comparedFactors(factors, term).length));
  return [...new Set([2, 1])]
    .filter((maxOrder) => maxOrder < highest)
    .map((maxOrder) => ({
      label: maxOrder === 1 ? "Fit the main effects alone" : "Fit interactions of two factors at most",
      change: { maxOrder, terms: [] },
    }));
}

/** The gaps that the paper's analysis bears. Where a level of the first stage gives none a treatment, that is no gap. */
function borneGapNotes({ wholePlots, gap }: FittedDesign): Note[] {
  const { sides, plotLevel, dimensions } = wholePlots;
  const { groupSize, presentCells, blockArmSize } = dimensions;
  const [outer, inner] = sides.map(({ levels }) => levels.length);
  const present = new Set(presentCells);
  const plots = wholePlots.wholePlots.labels.filter((_, plot) =>
    range(inner).some((b) => groupSize[plot * inner + b] === 0 && present.has(plotLevel[plot] * inner + b)),
  );
  const blocks =
    wholePlots.blocks?.labels.filter((_, block) =>
      blockArmSize.subarray(block * outer, (block + 1) * outer).includes(0),
    ) ?? [];
  const lacking = (noun: string, some: string[], all: number, factor: string): string =>
    `${formatCount(some.length)} of the ${countOf(all, noun)} ${some.length > 1 ? "lack" : "lacks"} a level of ${factor}: ${quoteAll(some)}.`;
  const notes = [
    plots.length > 0 && {
      code: "incomplete-whole-plot",
      message: `${lacking("whole-plot", plots, dimensions.wholePlots, sides[1].name)} Each counts towards the treatments that it has. The results assume that the treatments did not cause the gaps.`,
    },
    blocks.length > 0 && {
      code: "incomplete-block",
      message: `${lacking("block", blocks, dimensions.blocks, sides[0].name)} Each compares only the levels that it has, and counts towards the other effects.`,
    },
  ];
  // Leaving out every whole-plot that lacks a level would take a pure control with it.
  const offered = present.size === dimensions.cells ? gap : null;
  return notes.flatMap((note) =>
    note ? { ...(offered?.code === note.code && offered), ...note, severity: "info" } : [],
  );
}

function gapNotes(fitted: FittedDesign): Note[] {
  const { design, anova, gap, plotMeans, whyNotDesignBased: problem } = fitted;
  if (!problem) return gap ? borneGapNotes(fitted) : [];
  const lost = "reason" in anova ? [] : anova.model.fill.gaps;
  // A fraction or a surface leaves combinations out on purpose.
  const isSparse = lost.length === 0 && (design.aliases || design.factors.filter(({ amounts }) => amounts).length > 1);
  if (isSparse)
    return [
      {
        code: problem.code,
        severity: "info",
        message:
          "The whole-plots or blocks do not all hold the same treatments, so the mixed model gives the estimates.",
      },
    ];
  if (!problem.code.startsWith("incomplete"))
    return [
      { ...problem, severity: "info", message: `The paper's design-based estimates do not apply. ${problem.message}` },
    ];
  const nameOf = (unit: number): string => {
    const { factors, blocks, stages, wholePlots } = "reason" in anova ? design : anova.model.design;
    const holder = blocks
      ? `${blocks.name} ${blocks.names[blocks.codes[unit]]}`
      : `${wholePlots.name} ${wholePlots.labels[stages[0].units.codes[unit]]}`;
    const levels = factors.filter(({ stage }) => stage !== null).map(({ levels: all, codes }) => all[codes[unit]]);
    return `${levels.join(" / ")} in ${holder}`;
  };
  const found =
    lost.length > 0
      ? `${countOf(lost.length, "plot is", "plots are")} lost: ${listOf(lost.map(nameOf), 4)}.`
      : "Some whole-plots or blocks lack a treatment.";
  return [
    {
      code: "lost-plots",
      severity: "warning",
      message: `${found} All ${countOf(design.units, "unit")} that have data are used, and the results assume that the treatments did not cause the gaps.`,
      fixes: problem.fixes?.filter(({ change }) => change.leaveOut),
    },
    {
      ...problem,
      severity: "info",
      message: `The estimates come from ${plotMeans ? "the means by whole-plot and treatment" : "the mixed model"}, since the paper's cannot bear gaps in this design. ${problem.message}`,
      fixes: problem.fixes?.filter(({ change }) => !change.leaveOut),
    },
  ];
}

function emptyCellNotes({ estimands, design }: FittedDesign): Note[] {
  if (!design.isFullModel) return [];
  const { grid, present } = estimands;
  const control = [...outsideControl(design.factors)];
  // A control outside a factorial leaves out, on purpose, each combination that is only partly control.
  const isMeant = (levels: number[]): boolean => new Set(control.map(([at, level]) => levels[at] === level)).size > 1;
  const empty = range(grid.size).filter((cell) => {
    const levels = !present.has(cell) && grid.levelsAt(cell);
    return levels && !isMeant(levels);
  });
  if (empty.length === 0) return [];
  const names = listOf(
    empty.map((cell) => `(${estimands.cellName(cell)})`),
    3,
  );
  const message = `${countOf(empty.length, "combination has", "combinations have")} no data: ${names}. Each effect is averaged over the combinations that it has, and says which those are.`;
  // A share of none or all leaves a combination out on purpose.
  if (design.shares) return [{ code: "empty-cells", severity: "info", message }];
  return [{ code: "empty-cells", severity: "warning", message, fixes: smallerModels(design) }];
}

function fractionNotes({ design }: FittedDesign): Note[] {
  if (!design.aliases) return [];
  const message =
    "Only a fraction of the combinations was run, so some terms are aliased: they follow the same pattern over the runs. The simplest of each such set is fitted, and its verdict names the others.";
  return [{ code: "fraction", severity: "info", message }];
}

function noErrorNotes({ design }: FittedDesign, { strata, terms }: Analysed): Note[] {
  const bare = strata.filter(({ df }, at) => df === 0 && terms.some(({ anova }) => anova?.stratum === at));
  if (bare.length === 0) return [];
  const message = `The model uses up all the ${listOf(bare.map(({ label }) => label))}, so no error is left to test their terms against. A half-normal plot shows which effects stand out. A smaller model takes the interactions that it leaves out for error.`;
  return [{ code: "no-error-left", severity: "warning", message, fixes: smallerModels(design) }];
}

function spreadNotes(fitted: FittedDesign, { terms }: Analysed): Note[] {
  const { design, anova } = fitted;
  if ("reason" in anova) return [];
  const pools = (stratum: number): boolean =>
    terms.some((term) => term.anova?.stratum === stratum && term.verdict.lead !== "studentized" && !term.plotMeans);
  const hasOwnErrors = (factor: number): boolean =>
    terms.some(({ verdict }) => verdict.source === "own-errors") &&
    (design.factors[factor].stage === null || Boolean(fitted.occasions?.factors.includes(factor)));
  const [found] = unequalSpreads(anova)
    .filter(({ stratum, factor }) => pools(stratum) && !hasOwnErrors(factor))
    .sort((left, right) => right.ratio - left.ratio);
  if (!found) return [];
  const { name, levels } = design.factors[found.factor];
  const message = `${design.outcomeName} varies about ${Number(found.ratio.toPrecision(2))} times as much at ${name} = ${quote(levels[found.level])} as at the other levels. The F test takes one spread for all, and then finds effects too easily. The studentized test allows for this, but needs more replicates.`;
  const fixes = terms.some(({ designBased }) => designBased)
    ? [{ label: "Let the studentized test lead", change: { lead: "studentized" as const } }]
    : [];
  return [{ code: "unequal-spreads", severity: "warning", message, place: { column: name }, fixes }];
}

function replicationNotes(
  { design, wholePlots }: FittedDesign,
  { terms }: Analysed,
  options: InferenceOptions,
): Note[] {
  const { se, level } = options;
  const [outer] = wholePlots.sides;
  const { armSize, blocks, clustering } = wholePlots.dimensions;
  const notes: Note[] = [];
  const [fewest, most] = sizeRange(armSize);
  const rarest =
    fewest === most ? `Each level of ${outer.name}` : `${outer.name} = ${outer.levels[armSize.indexOf(fewest)]}`;
  const leads = terms.some(({ verdict }) => verdict.lead === "studentized");
  if ((clustering === "blocks" ? blocks : fewest) < MANY_CLUSTERS && terms.some(({ designBased }) => designBased)) {
    const shortage =
      clustering === "blocks"
        ? `There are only ${countOf(blocks, "block")}`
        : `${rarest} has only ${countOf(fewest, "whole-plot")}`;
    const rough = se === "CR2" ? "rough" : "rough, and of this kind too small";
    notes.push({
      code: "few-whole-plots",
      severity: leads ? "warning" : "info",
      message: leads
        ? `${shortage}, so standard errors are ${rough}. The randomization test is exact, at any size, for "the treatments change nothing at all". For "no effect on average" it is only approximate.`
        : `${shortage}, so the paper's design-based standard errors are ${rough}. The verdicts and their intervals pool the errors of all treatments instead.`,
      ...(se !== "CR2" && { fixes: [{ label: "Use CR2 standard errors", change: { se: "CR2" } }] }),
    });
  }
  if (fewest < MANY_CLUSTERS && most >= LOPSIDED * fewest && fewest > 1) {
    const message = `${rarest} has ${countOf(fewest, "whole-plot")}, and another level has ${formatCount(most)}. If the smaller group also varies more, every test here finds a difference in means too easily: in more than 1 trial in 10, where 1 in 20 is meant. Be wary of a p near the threshold.`;
    notes.push({ code: "unequal-replication", severity: "warning", message, place: { column: outer.name } });
  }
  const redrawing = redrawingOf(design, "both");
  for (const [at, term] of design.terms.entries()) {
    if ("reason" in redrawing || term.length > 1 || !redrawing.canTest(term)) continue;
    const [{ label, verdict }, smallestP] = [terms[at], redrawing.floor(term)];
    if (rejects(smallestP, level)) continue;
    const message = `${label} could have been laid out in so few ways that its randomization test can hardly give a p below ${Number(smallestP.toPrecision(2))}, however large the effect. A smaller p from another method rests on that method's assumptions.`;
    notes.push({ code: "few-assignments", severity: verdict.lead === "classical" ? "info" : "warning", message });
  }
  return notes;
}

function weightNotes({ design: { weights } }: FittedDesign): Note[] {
  if (!weights) return [];
  const message = `Every verdict, effect and mean is weighted by ${weights.name}. The ANOVA and the mixed model, which are shown for comparison, are not.`;
  return [{ code: "weighted", severity: "info", message, place: { column: weights.column } }];
}

export function layoutNotes(fitted: FittedDesign, analysis: Analysed, options: InferenceOptions): Note[] {
  return [
    ...gapNotes(fitted),
    ...emptyCellNotes(fitted),
    ...fractionNotes(fitted),
    ...weightNotes(fitted),
    ...noErrorNotes(fitted, analysis),
    ...spreadNotes(fitted, analysis),
    ...replicationNotes(fitted, analysis, options),
  ];
}
