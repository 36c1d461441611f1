import { formulas, type MethodSection, tex, text } from "../blocks.ts";

export const CLUSTERS = [
  {
    id: "clusters",
    title: "Cluster trials and spillovers",
    extension: true,
    lessons: ["spillovers"],
    blocks: [
      text`In villages, schools or clinics, a whole-plot holds several units at each level of B, and the effect of B may differ from one whole-plot to the next. So B and the interaction are judged against their variation between whole-plots: by the studentized test or, where whole-plots are few, by the $F$ of the means by whole-plot and level. A whole-plot that lacks a level of B still counts in the cells that it has.`,
      text`In a saturation trial, A sets the share of a whole-plot that is treated, and a redraw moves the share with the level. With $\bar Y(a, b)$ for the mean at saturation $a$, and 0 for each baseline, the direct effect and the spillover are:`,
      formulas(tex`D(a) = \bar Y(a, 1) - \bar Y(a, 0),`, tex`S(a, b) = \bar Y(a, b) - \bar Y(0, b).`),
      text`A pure control has no treated units, so it gives the spillover on the untreated only. Both effects assume that nothing spills from one whole-plot into another.`,
      text`Where not all who are offered a treatment take it up, the effect on compliers is the direct effect on the outcome $y$, over that on take-up $d$:`,
      formulas(tex`\theta(a) = \frac{D_y(a)}{D_d(a)}.`),
      text`Its interval holds each $\theta$ at which the direct effect on $y - \theta d$ is not rejected, so it may be unbounded when take-up is weak. It assumes that the offer acts through take-up alone, and puts no one off it.`,
      text`Balance and attrition are checked by the same analysis, with a covariate, or whether the outcome is missing, in the outcome’s place.`,
    ],
  },
] as const satisfies MethodSection[];
