import { formulas, type MethodSection, tex, text } from "../blocks.ts";

export const EXTENSIONS = [
  {
    id: "blocks",
    title: "Blocks",
    extension: true,
    blocks: [
      text`In a blocked design the first lottery is run separately in each of $H$ blocks, and so is every redraw. Block $h$ gives a share $p_{ha}$ of its whole-plots level $a$. That share replaces $p_a$ in the wls weight, and a row of ag gets the weight $p_a / p_{ha}$. The covariance takes one of two forms.`,
      text`If every block has $W_{ha} \ge 2$ whole-plots at every level, whole-plots are compared with their fellows in the same block and level. The choice of CR0, CR1 or CR2 then makes no difference:`,
      formulas(
        tex`\hat V = \sum_{h,a} \frac{W_{ha}}{W_{ha} - 1} \sum_{w} (u_w - \bar u_{ha})(u_w - \bar u_{ha})^\top,`,
      ),
      text`with $A_w = I$, and $\eta = W - H T_A$ degrees of freedom. The randomization test uses the same covariance.`,
      text`Otherwise, as in the usual trial with one whole-plot per level in each block, the blocks are the clusters and take the place of whole-plots in CR0, CR1 and CR2. A studentized joint test then needs more blocks than it has contrasts.`,
    ],
  },
  {
    id: "anova",
    title: "ANOVA and the mixed model",
    extension: true,
    blocks: [
      text`These are offered for comparison. They rest on a model for the outcomes, and leave out the covariates. With a fixed mean for each cell and a fixed effect for each block:`,
      formulas(
        tex`Y_i = \mu_{z_i} + \delta_h + v_w + \varepsilon_i,`,
        tex`v_w \sim N(0, \sigma_v^2),`,
        tex`\varepsilon_i \sim N(0, \sigma^2).`,
      ),
      text`The ANOVA is shown when every $M_{wb}$ is the same. Its sums of squares are sequential, with blocks first. The whole-plot factor is tested against the whole-plot error; the sub-plot factor and the interaction against the sub-plot error. Each error’s coefficient of variation is the root of its mean square over the grand mean. An $F$ ratio can also be redrawn like $T^2$, which tests the sharp null only.`,
      text`The mixed model needs no balance. It is fitted by REML, with Satterthwaite’s degrees of freedom, and Fai and Cornelius’s for joint tests. Its intraclass correlation is:`,
      formulas(tex`\rho = \frac{\sigma_v^2}{\sigma_v^2 + \sigma^2}.`),
      text`If the estimate of $\sigma_v^2$ is zero, the model is ordinary least squares and takes its degrees of freedom. The naive OLS in the Compare tab is the same model with $\sigma_v^2$ forced to zero.`,
    ],
  },
  {
    id: "means",
    title: "Means and letters",
    extension: true,
    blocks: [
      text`The Means tab takes standard errors from the ANOVA where there is one, and otherwise from the mixed model. Within a table of $k$ means it compares all pairs by the Tukey–Kramer method. Two means differ at 95% confidence when:`,
      formulas(
        tex`\frac{|\hat\mu_j - \hat\mu_l|}{\operatorname{se}(\hat\mu_j - \hat\mu_l)} \ge \frac{Q_{0.95}(k, \eta)}{\sqrt2},`,
      ),
      text`where $Q$ is a quantile of the studentized range, and $\eta$ is Satterthwaite’s degrees of freedom. Letters come from Piepho’s insert-and-absorb method: two means share a letter exactly when they are not shown to differ.`,
    ],
  },
] as const satisfies MethodSection[];
