import { formulas, type MethodSection, tex, text } from "../blocks.ts";

export const EXTENSIONS = [
  {
    id: "blocks",
    title: "Blocks",
    extension: true,
    blocks: [
      text`In a blocked design the first lottery is run separately in each of $H$ blocks, and so is every redraw. Block $h$ gives a share $p_{ha}$ of its whole-plots level $a$. That share replaces $p_a$ in the wls weight, and a row of ag gets the weight $p_a / p_{ha}$. The covariance takes one of two forms.`,
      text`If every block has $W_{ha} \ge 2$ whole-plots at every level, whole-plots are compared with their fellows in the same block and level. Under CR0 and CR1:`,
      formulas(
        tex`\hat V = \sum_{h,a} \frac{W_{ha}}{W_{ha} - 1} \sum_{w} (u_w - \bar u_{ha})(u_w - \bar u_{ha})^\top,`,
      ),
      text`with $A_w = I$, and $\eta = W - H T_A$ degrees of freedom. The randomization test uses the same covariance.`,
      text`So does CR2 in an unadjusted, uniform design. In any other it takes $A_w = [(I - H)_w (I - H)_w^\top / r_w]^{-3/4}$, where $r_w$ is the share of its variance that a residual would keep in such a design, and $\eta$ is Satterthwaite’s for the centred scores. The power lies halfway between that of the usual CR2 and the jackknife’s, and was chosen by simulation.`,
      text`Otherwise, as in the usual trial with one whole-plot per level in each block, the blocks are the clusters and take the place of whole-plots in CR0, CR1 and CR2. A studentized joint test then needs more blocks than it has contrasts.`,
    ],
  },
  {
    id: "anova",
    title: "ANOVA and the mixed model",
    extension: true,
    blocks: [
      text`These rest on a model for the outcomes. It has a fixed mean for each cell, a fixed effect for each block, and a random one for each unit of each stratum $s$ above the smallest. Blocks within sites are such a stratum:`,
      formulas(
        tex`Y_i = \mu_{z_i} + \delta_h + \sum_s v_{s(i)} + \varepsilon_i,`,
        tex`v_s \sim N(0, \sigma_s^2),`,
        tex`\varepsilon_i \sim N(0, \sigma^2).`,
      ),
      text`The ANOVA applies when each term falls in one stratum, and tests it against that stratum’s error. It leaves out the covariates. Its sums of squares are sequential, with blocks first. Where unequal replication makes them depend on that order, they are labelled so, and the mixed model tests the term. Each error’s coefficient of variation is the root of its mean square over the grand mean. An $F$ ratio can also be redrawn like $T^2$, which tests the sharp null only.`,
      text`For a repeated factor that was not randomized, both degrees of freedom are multiplied by Greenhouse and Geisser’s $\epsilon$, since measurements close in time are more alike than those far apart.`,
      text`The mixed model needs no balance, and takes the covariates with common slopes. It is fitted by REML, with variances of 0 or more. Its standard errors, degrees of freedom and scaled $F$ are Kenward and Roger’s, for hypotheses that weight the cells equally.`,
      text`For two factors the app also keeps a simpler fit, with no covariates and Satterthwaite’s degrees of freedom (Fai and Cornelius’s for joint tests). With $\sigma_v^2$ for the whole-plots, its intraclass correlation is:`,
      formulas(tex`\rho = \frac{\sigma_v^2}{\sigma_v^2 + \sigma^2}.`),
      text`If the estimate of $\sigma_v^2$ is zero, that fit is ordinary least squares and takes its degrees of freedom. The naive OLS under Methods compared is the same model with $\sigma_v^2$ forced to zero.`,
    ],
  },
  {
    id: "means",
    title: "Means and letters",
    extension: true,
    blocks: [
      text`A term’s means are averaged equally over the other factors. They take standard errors from the ANOVA where there is one, and otherwise from the mixed model. Within a table of $k$ means it compares all pairs by the Tukey–Kramer method. Two means differ at 95% confidence when:`,
      formulas(
        tex`\frac{|\hat\mu_j - \hat\mu_l|}{\operatorname{se}(\hat\mu_j - \hat\mu_l)} \ge \frac{Q_{0.95}(k, \eta)}{\sqrt2},`,
      ),
      text`where $Q$ is a quantile of the studentized range, and $\eta$ is Satterthwaite’s degrees of freedom. Letters come from Piepho’s insert-and-absorb method: two means share a letter exactly when they are not shown to differ.`,
      text`There are three other ways. Fisher’s protected LSD makes plain $t$ tests, but only among means whose own $F$ test rejects. Dunnett’s test compares each mean with the control alone, by the law of the largest of those $|t|$. The randomization test redraws every pair’s $|t|$ and steps down from the largest, as Westfall and Young do; it needs no normal errors.`,
      text`A dose–response curve is the least-squares polynomial through the means of a factor of amounts. Each of its points is a weighted sum of those means, and takes its standard error from the strata that it spans. Its lack of fit is the joint test of all the higher trends.`,
    ],
  },
] as const satisfies MethodSection[];
