import {
  DF_PER_SLOPE,
  WHOLE_PLOTS_FOR_SIZE,
  WHOLE_PLOTS_PER_COEFFICIENT,
} from "../../../estimation/design-based/auto.ts";
import { extension, formulas, type MethodSection, table, tex, text } from "../blocks.ts";

export const ESTIMATION = [
  {
    id: "design",
    title: "The design",
    lessons: ["two-stages"],
    blocks: [
      text`An experiment has $N$ units, grouped into $W$ whole-plots. Whole-plot $w$ has $M_w$ of them. Two lotteries assign the treatments. The first picks $W_a$ whole-plots for each level $a$ of the whole-plot factor. The second, run afresh in every whole-plot, picks $M_{wb}$ units for each level $b$ of the sub-plot factor. Three ratios recur:`,
      formulas(tex`p_a = \frac{W_a}{W},`, tex`q_{wb} = \frac{M_{wb}}{M_w},`, tex`\alpha_w = \frac{M_w}{N/W}.`),
      text`A unit of whole-plot $w$ lands in the cell $z = (a, b)$ with chance $p_a q_{wb}$. The size factor $\alpha_w$ is 1 for a whole-plot of average size. The design is uniform if all whole-plots have the same counts $M_{wb}$.`,
      text`These estimators need $W_a \ge 2$ and $M_{wb} \ge 1$. The paper assumes $M_{wb} \ge 2$, but no formula here depends on that.`,
    ],
  },
  {
    id: "effects",
    title: "What is estimated",
    blocks: [
      text`Unit $i$ has a potential outcome $Y_i(z)$ for every cell, and the experiment reveals one of them. These are fixed numbers, unaffected by the treatment of other units. Only the assignment is random. The targets are the cell means and weighted sums of them:`,
      formulas(tex`\bar Y(z) = \frac1N \sum_{i=1}^N Y_i(z),`, tex`\tau = g^\top \bar Y.`),
      text`Write 0 for each factor’s baseline, and $T_A$ and $T_B$ for the numbers of levels. The reported effects are:`,
      formulas(
        tex`\tau_A(a) = \frac1{T_B} \sum_b \{\bar Y(a,b) - \bar Y(0,b)\},`,
        tex`\tau_B(b) = \frac1{T_A} \sum_a \{\bar Y(a,b) - \bar Y(a,0)\},`,
      ),
      formulas(tex`\tau_{AB}(a,b) = {\{\bar Y(a,b) - \bar Y(a,0)\}} - {\{\bar Y(0,b) - \bar Y(0,0)\}}.`),
      text`A contrast that you write is another $g$, and goes through the same steps.`,
      extension`Averaging over whole-plots changes the target to the mean of the $W$ whole-plot means. Each wls weight below is then divided by $M_w$, and $\alpha_w$ becomes 1 wherever it scales an outcome or a covariate.`,
    ],
  },
  {
    id: "estimators",
    title: "Three estimators, three regressions",
    lessons: ["weights", "shift", "same-numbers"],
    blocks: [
      text`Let $\hat Y_w(z)$ be the mean outcome of the units of whole-plot $w$ that fell in cell $z$. With sums over the $W_a$ whole-plots at level $a$, the sample mean, Hajek and Horvitz–Thompson estimators are:`,
      formulas(
        tex`\hat Y_{\text{sm}}(z) = \frac{\sum_w M_{wb}\, \hat Y_w(z)}{\sum_w M_{wb}},`,
        tex`\hat Y_{\text{haj}}(z) = \frac{\sum_w \alpha_w \hat Y_w(z)}{\sum_w \alpha_w},`,
        tex`\hat Y_{\text{ht}}(z) = \frac{\sum_w \alpha_w \hat Y_w(z)}{W_a}.`,
      ),
      text`The app gets each by least squares on the cell indicators, with no intercept. The coefficients $\hat\beta$ equal the estimators exactly (the paper’s Proposition 2), and an effect is estimated by $g^\top \hat\beta$.`,
      table(
        ["Fit", "One row for each", "Response", "Weight", "Gives"],
        ["ols", "unit", "$Y_i$", "1", tex`$\hat Y_{\text{sm}}$`],
        ["wls", "unit", "$Y_i$", "$1/(p_a q_{wb})$", tex`$\hat Y_{\text{haj}}$`],
        ["ag", "pair $(w, b)$", tex`$\alpha_w \hat Y_w(z)$`, "1", tex`$\hat Y_{\text{ht}}$`],
      ),
      text`Horvitz–Thompson is unbiased, but with unequal sizes its effects change when a constant is added to the outcome. Hajek’s do not, and its bias fades as whole-plots are added. The sample mean can keep its bias however many there are. In a uniform design all three are one number.`,
    ],
  },
  {
    id: "covariates",
    title: "Covariates",
    lessons: ["covariates"],
    blocks: [
      text`Covariates $x_i$ are centred at their mean over the whole experiment, so the cell coefficients still estimate the cell means. A text covariate becomes indicator columns. The additive form F shares its slopes between cells, and the interacted form L does not:`,
      formulas(
        tex`\text{F:}\ \ Y_i \sim \beta_{z_i} + \gamma^\top x_i,`,
        tex`\text{L:}\ \ Y_i \sim \beta_{z_i} + \gamma_{z_i}^\top x_i.`,
      ),
      text`A scheme’s name gives the fit, what is adjusted for (x for covariates, m for whole-plot size, xm for both) and the form, as in ag.xm.L. In ag, a covariate is averaged and scaled by $\alpha_w$ just as the outcome is, and size enters as $\alpha_w - 1$. A covariate that is constant, or is fixed by the others, is dropped with a note. A scheme whose slopes leave no variation for a standard error is refused.`,
      text`Adjusted wls and ag are consistent whether or not the outcome is linear in the covariates. With many whole-plots, and covariates that vary little inside them, none of the paper’s consistent schemes is more precise than ag.xm.L (the paper’s Proposition 5). With few, its many slopes can add more noise than they remove.`,
      extension`The paper studies 13 schemes. The other 8 of the app’s 21 put size into ols and wls, centred like any covariate.`,
    ],
  },
  {
    id: "auto",
    title: "The automatic choice",
    blocks: [
      text`Auto counts whole-plots and slopes, and never reads the outcome. Let $n$ be the smallest $W_a$, or the number of blocks where blocks are the clusters. Let $J$ count the covariate columns, plus one if sizes differ. Auto takes the first line that applies and can be estimated:`,
      table(
        ["When", "Scheme"],
        [tex`$J > 0$ and $n \ge ${WHOLE_PLOTS_PER_COEFFICIENT}(J + 1)$`, "ag, interacted, with all $J$"],
        [tex`Sizes differ and $n \ge ${WHOLE_PLOTS_FOR_SIZE}$`, "wls, additive, with all $J$"],
        ["There are covariates", "wls.x.F"],
        ["Otherwise", "wls"],
      ),
      text`A covariate that varies both between and within whole-plots may have a different slope in each, and one slope for both can then be worse than no adjustment. So auto enters its whole-plot mean and the deviation from that mean as two columns. The means, or the deviations, are left out unless their stratum has more than ${DF_PER_SLOPE} degrees of freedom for each slope. A scheme chosen by name takes the covariates as they are, unless you split them.`,
      extension`The paper advises the interacted form when data are plentiful, and gives no thresholds. These are the app’s own.`,
    ],
  },
] as const satisfies MethodSection[];
