import { extension, formulas, type MethodSection, table, tex, text } from "../blocks.ts";

export const INFERENCE = [
  {
    id: "standard-errors",
    title: "Standard errors and intervals",
    lessons: ["false-findings"],
    blocks: [
      text`Each whole-plot is one cluster. For regressors $X$, weights $\Omega$ and residuals $e$, its pull on the coefficients is $u_w$, and the covariance adds up those pulls:`,
      formulas(
        tex`K = (X^\top \Omega X)^{-1},`,
        tex`u_w = K X_w^\top \Omega_w A_w e_w,`,
        tex`\hat V = \sum_w u_w u_w^\top.`,
      ),
      text`An effect’s standard error is $\sqrt{g^\top \hat V g}$. The three kinds differ in the correction $A_w$:`,
      table(
        ["Kind", "$A_w$", "Reference"],
        ["CR0", "$I$", tex`normal, $\chi^2$`],
        ["CR1", tex`$\sqrt{W/(W-1)}\; I$`, tex`normal, $\chi^2$`],
        ["CR2", tex`$(R_w R_w^\top)^{-1/2}$`, "$t$, $F$"],
      ),
      text`Here $R_w$ holds whole-plot $w$’s rows of $I - X K X^\top \Omega$, and the root is a pseudo-inverse. CR2 is the default. An interval is the estimate plus or minus its standard error times a quantile of the reference. A joint test stacks $q$ independent contrasts into $G$, and is left out if their covariance is singular:`,
      formulas(tex`T^2 = (G\hat\beta)^\top (G \hat V G^\top)^{-1} G\hat\beta.`),
      extension`CR2’s degrees of freedom $\eta$ are Satterthwaite’s for one effect, and Pustejovsky and Tipton’s Hotelling approximation for several. A joint test refers $T^2 (\eta - q + 1) / (q \eta)$ to $F(q, \eta - q + 1)$.`,
    ],
  },
  {
    id: "design-based",
    title: "Design-based covariance",
    lessons: ["same-numbers"],
    blocks: [
      text`The Design setting, for unadjusted schemes without blocks, uses no regression and a normal reference. For two cells at the same level $a$ it takes the formula below, and for any other two, zero.`,
      formulas(tex`\hat V(z, z') = \frac{\sum_w d_w(z)\, d_w(z')}{W_a (W_a - 1)},`),
      formulas(
        tex`d_w^{\text{ht}}(z) = \alpha_w \hat Y_w(z) - \hat Y_{\text{ht}}(z),`,
        tex`d_w^{\text{haj}}(z) = \alpha_w \{\hat Y_w(z) - \hat Y_{\text{haj}}(z)\}.`,
      ),
      text`For ag this is exactly CR2 (the paper’s Theorem S1). For wls the two draw together as whole-plots are added.`,
      text`These estimates err on the safe side. On average, the Horvitz–Thompson variance of an effect is overstated by the spread of the whole-plots’ own average effects $\tau_w$, which no experiment can reveal:`,
      formulas(
        tex`E(g^\top \hat V_{\text{ht}}\, g) - \operatorname{var}(\hat\tau_{\text{ht}}) = \frac{\sum_{w=1}^W (\alpha_w \tau_w - \tau)^2}{W (W - 1)}.`,
      ),
      extension`The paper has no such covariance for the sample mean. With ols the app uses Hajek’s, with $M_{wb}$ over its mean in the cell in place of $\alpha_w$.`,
    ],
  },
  {
    id: "randomization-test",
    title: "The randomization test",
    lessons: ["randomization-test"],
    blocks: [
      text`Every unit keeps its outcome and its covariates while both lotteries are run again. Each such draw gets its own weights, its own whole-plot means, its own fit and so its own $T^2$. That statistic always uses CR0, whichever standard errors are on show. For one effect it is the square of the $t$ in the histograms. From $D$ draws:`,
      formulas(tex`p = \frac{1 + \#\{d : T_d^2 \ge T_{\text{obs}}^2\}}{1 + D}.`),
      text`Its Monte Carlo error is $\sqrt{p(1-p)/(D+1)}$. A draw within a relative $10^{-9}$ of the observed value is a tie, and counts. So does a draw whose statistic is undefined. If the design has at most $D$ assignments, the app visits each once, and $p$ is the share that count.`,
      text`Under the sharp null, that no treatment changes any outcome, the test is valid at any sample size. Because $T^2$ is studentized, with wls or ag it is also valid in large samples under the weak null, that $G \bar Y = 0$. The draws depend on the seed alone, and not on the number of processors.`,
      extension`Redrawing one factor leaves the other as it was assigned. That tests whether the redrawn factor affects any unit, whatever the other does, and serves for its effects and the interaction.`,
      extension`Adjusted p-values are Westfall and Young’s step-down, from the same draws. Effects are ranked by observed $T^2$. Each is compared with a draw’s largest $T^2$ among itself and those ranked below it, and no p may be less than one ranked above. The effects of each term are one family, and each set of contrasts is another.`,
    ],
  },
  {
    id: "inversion",
    title: "Intervals from the test",
    blocks: [
      text`The paper notes that the test can be inverted. To test that an effect equals $\tau_0$, the app supposes that every unit has just that effect. A unit observed in cell $z_i$ and redrawn into $z_i^*$ then shows $Y_i^*$:`,
      formulas(
        tex`Y_i^* = Y_i + \tau_0\, \frac{g(z_i^*) - g(z_i)}{g^\top g},`,
        tex`T^2 = \frac{(g^\top \hat\beta - \tau_0)^2}{g^\top \hat V g}.`,
      ),
      text`In any one draw the estimate is a straight line in $\tau_0$ and its variance a parabola, so one set of draws gives $p$ along a fine grid of $\tau_0$. At 95% confidence, the interval runs from the least to the greatest value with $p > 0.05$. An end that is still not rejected some 6,000 standard errors out is reported as unbounded.`,
      text`A joint region does the same for two effects at once. It shifts outcomes by $G^\top (G G^\top)^{-1} \tau_0$, on a square grid and with fewer draws.`,
    ],
  },
] as const satisfies MethodSection[];
