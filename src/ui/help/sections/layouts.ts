import { LAYOUT_KINDS } from "../../../display/pictures/layout-kinds.ts";
import { MANY_CLUSTERS } from "../../../estimation/design-based/limits.ts";
import { formulas, type MethodSection, table, tex, text } from "../blocks.ts";

export const LAYOUTS = [
  {
    id: "layouts",
    title: "Other layouts",
    extension: true,
    blocks: [
      text`The paper has one factor on whole-plots and one on units. A layout may have more stages, each of which deals out one or more factors to units of one size. Find yours among these pictures. Each shows one block, in a made-up order.`,
      { kinds: LAYOUT_KINDS },
      text`The notation has four signs. From the tightest to the loosest:`,
      table(
        ["Sign", "Meaning"],
        ["$+$", "These factors are dealt out together."],
        ["$@$", "These columns also name the stage’s units. With #, each row is a unit."],
        ["$*$", "The two sides cross, as strips do."],
        ["$/$", "The right side is dealt out inside each unit of the left."],
      ),
      text`A trial may be repeated at several sites, each with blocks of its own. A site is not randomized, and has its own errors. It is a fixed factor, unless you take the sites as a sample of others. A factor whose every level occurs with one level of another is nested in it, and its terms all include the other. Rows that share the smallest unit are subsamples, and are averaged first.`,
    ],
  },
  {
    id: "strata",
    title: "Strata, terms and draws",
    extension: true,
    blocks: [
      text`Each size of unit is a stratum: those of the stages, those where strips meet, and the blocks where there are sites. A term is a set $S$ of factors, and is judged against the variation among the units that it was dealt out to. An effect of it compares a level $l_f$ of each of its factors with the baseline, and averages equally over the $T_f$ levels of every other. The weight of cell $z$ is:`,
      formulas(tex`g(z) = \prod_{f \in S} \{1(z_f = l_f) - 1(z_f = 0)\} \prod_{f \notin S} \frac1{T_f}.`),
      text`All terms are fitted, unless you choose a smaller model. The terms that it leaves out join the errors. An amount enters as a number, centred at the middle of its range. Each of three analyses says for itself whether it applies:`,
      table(
        ["Analysis", "Applies when"],
        ["Design-based", "Every cluster has every combination that is dealt out inside it."],
        ["ANOVA", "Each term falls in one stratum."],
        ["Mixed model", "The terms can be estimated."],
      ),
      text`The design-based analysis is the paper’s, with $a$ for the first stage’s combinations and $b$ for those of the rest. Where the first stage is crossed, or there are sites, the blocks are the clusters.`,
      text`A draw deals each stage’s labels out again among its units, inside each unit that holds them. Factors that were not randomized stay in place, and the others of their stage move only between units that agree on them. A term with no randomized factor has no randomization test.`,
    ],
  },
  {
    id: "lost-plots",
    title: "Lost plots",
    extension: true,
    blocks: [
      text`The mixed model uses every row that is left. A cell with no data costs only the effects that need it. The design-based schemes stand aside, unless you leave out the clusters with gaps.`,
      text`The ANOVA gives the lost units the values that make the error least (Yates’s method), and takes one degree of freedom from it for each. With $P$ for the projection on that error, $L$ for the lost units and $O$ for the others:`,
      formulas(tex`\hat Y_L = -P_{LL}^{-1} P_{LO} Y_O.`),
      text`Where a whole larger unit is lost, the stratum above settles what is left. In a draw a lost unit stays lost and takes its labels like any other, and the gaps are filled afresh. The test is then exact for the claim that no treatment affects any outcome, or which units were lost. A draw that empties a cell is set aside, and counted.`,
    ],
  },
  {
    id: "verdict",
    title: "Which test leads a verdict",
    extension: true,
    blocks: [
      text`Each term gets one verdict. The rule that picks its test reads the design and never the outcome, so the verdict keeps that test’s rate of false findings. The intervals beside it come from the same errors, or from the mixed model where plots are lost.`,
      table(
        ["Design", "Leading test", "Why"],
        [
          `${MANY_CLUSTERS} or more clusters for each treatment; or unequal, or with covariates, and clusters to spare`,
          "The paper’s studentized $T^2$, redrawn",
          "It lets each treatment have its own spread.",
        ],
        [
          "Small and regular, with or without lost plots",
          "The ANOVA’s $F$, redrawn",
          "It pools the errors, where $T^2$ has too few clusters to see most effects.",
        ],
        [
          "Too few possible assignments, too irregular, or not randomized",
          "The classical $F$, of the ANOVA or the mixed model",
          "No redrawing can serve. It assumes normal errors of one size.",
        ],
      ),
      text`Before $F$ is redrawn for a verdict, the fitted effects of the terms that do not contain this one are taken out. That leaves the observed $F$ as it is, and keeps a large effect of another term from being scattered into the error. The test is then very nearly exact, and no longer strictly so.`,
      text`A pooled error misleads if some treatments vary much more than others. So the studentized test stays as a check, and the verdict says when the two disagree. You can also choose the leading test yourself; do so before you see the results.`,
    ],
  },
] as const satisfies MethodSection[];
