import { type ReactNode, useMemo } from "react";
import { FITS, type FitKind } from "../../../base/settings.ts";
import { routesChart } from "../../../display/charts/lesson-routes.ts";
import { type TableField, tableOf } from "../../../display/tables/table-model.ts";
import {
  byFormula,
  byRegression,
  drawExperiment,
  SMALL_SEED,
  unequalSchools,
} from "../../../simulation/lessons/small-study.ts";
import { Button } from "../../kit/Button.tsx";
import { Segmented } from "../../kit/Fields.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { useControl } from "../../state/lesson-settings.ts";
import { sameNumbersFinding } from "./findings.ts";
import { Lesson } from "./Lesson.tsx";

const CELLS = ["Neither", "Tutoring only", "Breakfast only", "Both"];
const ESTIMATORS = [
  ["sample-mean", "Sample mean"],
  ["hajek", "Hajek"],
  ["horvitz-thompson", "Horvitz–Thompson"],
] as const;
const FIT_HINTS: Record<FitKind, string> = {
  ols: "One row for each pupil, unweighted.",
  wls: "One row for each pupil, weighted by 1 ÷ chance.",
  ag: "Two rows for each school: its means, scaled by its size.",
};

export function SameNumbers(): ReactNode {
  const [fit, setFit] = useControl<FitKind>("fit", "ols", FITS);
  const [draw, setDraw] = useControl<number>("draw", 0);
  const population = useMemo(unequalSchools, []);
  const experiment = useMemo(() => drawExperiment(population, draw), [population, draw]);
  const formulas = ESTIMATORS.map(([estimator, name]) => ({ name, ...byFormula(experiment, estimator) }));
  const regression = { name: `Regression (${fit})`, ...byRegression(experiment, fit) };
  const title = `One regression and three formulas, in draw ${draw + 1}`;
  const column = ({ name, means }: typeof regression): TableField<number> => ({
    label: name,
    kind: "number",
    decimals: 10,
    value: (cell) => means[cell],
  });
  return (
    <Lesson
      task="See which shape each regression runs through. Then draw again, and try to break the match."
      controls={
        <>
          <Segmented<FitKind> label="Regression" hint={FIT_HINTS[fit]} value={fit} options={FITS} onChange={setFit} />
          <Button className="primary large" onClick={() => setDraw(draw + 1)}>
            Draw another experiment
          </Button>
        </>
      }
      figure={{
        title,
        caption: `${experiment.plotLevel.length} simulated schools of unequal size, with seed ${SMALL_SEED}. The bars come from least squares. The shapes come from sums and ratios, with no regression in them.`,
        chart: (look) => routesChart(CELLS, formulas, regression, look),
        table: () =>
          tableOf(
            title,
            [...CELLS.keys()],
            [
              { label: "Treatment", kind: "text", value: (cell) => CELLS[cell] },
              ...[regression, ...formulas].map(column),
            ],
          ),
      }}
      finding={sameNumbersFinding(fit, regression, formulas)}
      advice="Any software with weights and clustered standard errors can reproduce these estimates. What justifies them is the randomization."
      section="estimators"
    >
      <p>
        Regression is usually taught with a model: independent errors, one variance, a bell curve. None of that need be
        true of our schools.
      </p>
      <p>
        The <GlossaryLink id="design-based">design-based</GlossaryLink> road assumes none of it. It writes down an
        average for each <GlossaryLink id="cell">treatment combination</GlossaryLink>, and works out how the lotteries
        make it vary.
      </p>
      <p>
        The roads meet. Regress scores on the four combinations, choose the rows and weights well, and each coefficient{" "}
        <em>is</em> one of those averages. So the regression inherits that average’s strengths and faults, whatever you
        think of its model.
      </p>
    </Lesson>
  );
}
