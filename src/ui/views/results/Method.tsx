import type { ReactNode } from "react";
import { listOf } from "../../../base/text.ts";
import { layoutSentences } from "../../../display/words/layout-words.ts";
import { describeScheme, STANDING_WORDS } from "../../../display/words/scheme-words.ts";
import { parseScheme } from "../../../estimation/design-based/scheme.ts";
import { Disclosure } from "../../kit/Section.tsx";
import type { Analysed, Estimated } from "../../workspace/WithAnalysis.tsx";

const CLUSTERS = {
  "whole-plots": "clustered by whole-plot",
  "whole-plots-in-blocks": "from the spread of whole-plots within blocks (an extension of the paper)",
  blocks: "clustered by block (an extension of the paper)",
};

const SOURCES = {
  anova: "Each effect takes its error from the mean squares of the strata that it falls in.",
  mixed:
    "Each size of plot has a random effect, fitted by REML to every row. Standard errors and df are Kenward and Roger’s.",
  plotMeans:
    "The units of each whole-plot are averaged at each treatment, and those means are analysed as a split-plot. An effect is then judged against its variation between whole-plots.",
};

function verdictEntries({ design, analysis: { terms } }: Analysed): Record<string, string> {
  const uses = (source: string): boolean => terms.some(({ verdict }) => verdict.source === source);
  return {
    ...(!design.layout.isClassic && {
      Layout: `${design.layout.layout}. ${layoutSentences(design.layout).join(" ")}`,
      Effects: "For each factor of a term, a level minus the baseline, averaged equally over the other factors.",
    }),
    ...(uses("anova") && { "ANOVA’s errors": SOURCES.anova }),
    ...(uses("mixed") && { "Mixed model": SOURCES.mixed }),
    ...(uses("plot-means") && { "Means by whole-plot": SOURCES.plotMeans }),
    ...(terms.some(({ verdict }) => verdict.lead === "anova") && {
      "Test of F": `Each draw deals the treatments out again as the layout did, and recomputes F once the fitted effects of other terms are taken out.${design.layout.lostUnits > 0 ? " Lost plots are filled in afresh in each draw." : ""} It is an extension of the paper.`,
    }),
  };
}

function schemeEntries({ design, analysis, result }: Estimated): Record<string, string> {
  const [a, b] = design.sides.map(({ name }) => name);
  const { fit, form } = parseScheme(result.scheme);
  const byUnit = result.average === "units";
  const rows = {
    ols: "One row for each unit, unweighted.",
    wls: `One row for each unit, weighted by 1 / (${byUnit ? "" : "M × "}p × q). Here p is the share of whole-plots${design.blocks ? " in its block" : ""} at its level of ${a}, and q the share of its whole-plot${byUnit ? "" : "’s M units"} at its level of ${b}.`,
    ag: `One row for each whole-plot and level of ${b}: the mean of its units${byUnit ? ", times the whole-plot’s size over the average size" : ""}.${design.blocks ? " Rows are weighted for the shares treated in each block." : ""}`,
  }[fit];
  const slopes = form === "L" ? "a slope in each cell" : "one slope each";
  return {
    Scheme: `${result.scheme}: ${describeScheme(result.scheme)}. ${analysis.auto?.reason ?? ""}`,
    Standing: `${result.standing === "neither" ? "Neither unbiased nor consistent" : `It is ${result.standing}`}. ${STANDING_WORDS[result.standing]}`,
    Regression: `${rows} The coefficients β(a, b) of the cell indicators estimate the mean at ${a} = a and ${b} = b.`,
    Covariates: result.adjustedFor.length > 0 ? `${listOf(result.adjustedFor, 12)}, centred, with ${slopes}.` : "None.",
    ...(design.layout.isClassic && {
      Effects: `With 0 for a baseline: the mean over b of β(a, b) − β(0, b); the mean over a of β(a, b) − β(a, 0); and the interaction β(a, b) − β(a, 0) − β(0, b) + β(0, 0).`,
    }),
    "Standard errors": `${design.dimensions.clustering === "whole-plots-in-blocks" && result.se !== "CR2" ? "Taken" : `${result.se},`} ${CLUSTERS[design.dimensions.clustering]}.`,
    "Studentized test":
      "Each draw reassigns the treatments, recomputes the weights and refits. Its statistic is T² = (Gβ)′(GVG′)⁻¹Gβ with the CR0 covariance V; for one effect, T² = t². Adjusted p-values are Westfall–Young step-down, an extension of the paper.",
  };
}

/** The notation behind the sentences. */
export function Method(analysed: Analysed): ReactNode {
  const { result } = analysed;
  const entries = { ...verdictEntries(analysed), ...(result && schemeEntries({ ...analysed, result })) };
  return (
    <Disclosure summary="How these numbers were computed">
      <dl className="definitions">
        {Object.entries(entries).map(([term, text]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <p>
        The <a href="#/methods">methods page</a> has every formula, and the <a href="#/methods/glossary">glossary</a>{" "}
        every term.
      </p>
    </Disclosure>
  );
}
