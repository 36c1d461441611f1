// The footnote of the journal's table. It must let the table be read alone, in someone else's paper.

import { countOf, listOf } from "../../base/text.ts";
import { covariatesIn } from "../../design/roles/accounts.ts";
import { describeScheme } from "../words/scheme-words.ts";
import { prose, type Sentences } from "../words/sentences.ts";
import { percentageOf } from "../words/yes-no-words.ts";
import type { JournalColumn } from "./journal-columns.ts";
import { type Naming, titleOf } from "./names.ts";

const MOST_NAMED = 12;

function errorSentences({ scheme, sources, analysis }: JournalColumn): Sentences {
  const clusters = {
    "whole-plots": "clustered by whole-plot",
    "whole-plots-in-blocks": "clustered by whole-plot within blocks",
    blocks: "clustered by block",
  }[analysis.design.clustering];
  const kind = scheme?.se === "design" ? "design-based" : scheme?.se;
  return [
    scheme && `Standard errors, in round brackets, are ${clusters} (${kind}).`,
    sources.some((source) => source !== "design-based") &&
      `${scheme ? "For some terms, standard" : "Standard"} errors, in round brackets, come from ${sources.includes("plot-means") ? "the analysis of the means by whole-plot and treatment" : "a model of the units"}.`,
  ];
}

function sentencesOf(column: JournalColumn, naming: Naming): Sentences {
  const { scheme, analysis, effects, controlMean, hasCovariates } = column;
  const { design, frt, twoStage, columns, notes } = analysis;
  const named = (name: string): string => titleOf(naming, name);
  const covariates = covariatesIn(columns).map(named);
  const control = design.factors.map(({ name, baseline }) => `${named(name)} = ${baseline}`);
  const noted = (code: string): boolean => notes.some((note) => note.code === code);
  return [
    design.yesNo &&
      `The outcome is the ${percentageOf(named(column.outcome), design.yesNo)}, so effects are in percentage points.`,
    ...errorSentences(column),
    frt &&
      effects.some(({ p }) => p !== undefined) &&
      `Randomization p-values, in square brackets, are two-sided, from ${frt.exact ? `all ${countOf(frt.draws, "assignment")}` : countOf(frt.draws, "draw")}, with no allowance for many tests.`,
    !twoStage &&
      design.factors.length > 1 &&
      "A main effect is averaged equally over the levels of the other factors at which it has data.",
    Boolean(twoStage?.compliers?.length) &&
      `An effect on compliers is the direct effect over the same effect on ${named(twoStage?.takeUp ?? "")}; it assumes that the offer acts through take-up alone, and puts no one off it.`,
    controlMean !== null && `The control mean is the estimated mean at ${listOf(control, MOST_NAMED)}.`,
    scheme &&
      `Scheme ${scheme.scheme} is ${describeScheme(scheme.scheme).replace(/^./, (letter) => letter.toLowerCase())}.`,
    scheme &&
      `Estimates follow Zhao and Ding (2022), and average over ${scheme.average}${design.weights ? `, weighted by ${named(design.weights)}` : ""}.`,
    hasCovariates &&
      `The ${covariates.length > 1 ? "covariates are" : "covariate is"} ${listOf(covariates, MOST_NAMED)}.`,
    noted("values-left-out") && "Some values were left out by choice.",
    noted("wild-value") && "A wild value is still to be checked.",
  ];
}

/** A sentence that holds for only some columns names them. */
export function journalNote(columns: JournalColumn[], naming: Naming): string {
  const all = columns.map((column) => sentencesOf(column, naming));
  const inOrder = all[0].flatMap((_, place) => all.map((own) => own[place]));
  return prose(
    inOrder.map((sentence) => {
      const own = all.flatMap((some, at) => (some.includes(sentence) ? `(${at + 1})` : []));
      // The table's own rows already say which columns have a scheme or the covariates.
      if (!sentence || own.length === all.length || /^(Scheme|The covariate)/.test(sentence)) return sentence;
      return `${own.length > 1 ? "Columns" : "Column"} ${listOf(own, own.length)}: ${sentence}`;
    }),
  );
}
