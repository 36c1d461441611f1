import { lanesChart } from "../../../display/charts/lesson-lanes.ts";
import { type Pile, pileLanes, scoresLane } from "../../../display/charts/lesson-piles.ts";
import { type TableField, tableOf } from "../../../display/tables/table-model.ts";
import { isExtreme, type Redrawn, type ShownTest } from "../../../simulation/lessons/null-study.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { Disclosure } from "../../kit/Section.tsx";
import { points } from "./findings.ts";
import type { LessonFigure } from "./Lesson.tsx";
import { breakfastSchools } from "./SchoolMap.tsx";

const STATISTICS = [
  { name: "Plain test", label: "Breakfast minus no breakfast (points)" },
  { name: "Studentized test", label: "That difference ÷ its standard error" },
];

/** The test after `step` draws. The axes are set by all the draws, so that they stay still. */
export function testFigure({ schoolMeans, observed, draws }: ShownTest, step: number): LessonFigure {
  const title = step === 0 ? "The experiment as it was run" : `Draw ${step}: same scores, new labels`;
  const all = [observed, ...draws];
  const column = ({ name }: { name: string }, which: number): TableField<[number, Redrawn]> => ({
    label: name,
    kind: "number",
    decimals: 3,
    value: ([, { statistics }]) => statistics[which],
  });
  const scores = tableOf(
    "The schools’ mean scores",
    [...schoolMeans.entries()],
    [
      { label: "School", kind: "count", value: ([school]) => school + 1 },
      { label: "Mean score", kind: "number", decimals: 3, value: ([, mean]) => mean },
    ],
  );
  return {
    title,
    caption: (
      <>
        {schoolMeans.length} simulated schools. Purple draws are at least as far from zero as the observed value. Seed 1
        shows an experiment chosen because the two tests disagree on it under the weak null. The rates of false findings
        count every experiment.
        <Disclosure summary={scores.title}>
          <DataTable table={scores} hideTitle />
        </Disclosure>
      </>
    ),
    chart(look) {
      const piles = STATISTICS.map((statistic, which): Pile => {
        const reach = 1.02 * Math.max(...all.map(({ statistics }) => Math.abs(statistics[which])));
        const at = observed.statistics[which];
        return {
          ...statistic,
          name: `${statistic.name}: observed ${points(at)}`,
          range: [-reach, reach],
          values: draws.slice(0, step).map(({ statistics }) => statistics[which]),
          marked: (value) => isExtreme(value, at),
          lines: [
            { x: at, line: { color: look.emphasis, width: look.em / 7 } },
            { x: -at, line: { color: look.emphasis, width: look.em / 12, dash: "dot" } },
          ],
        };
      });
      const schools = scoresLane("Each school’s mean (orange: breakfast)", schoolMeans, all[step].plotLevel, look);
      return lanesChart([schools, ...pileLanes(piles, look)], look);
    },
    table: () =>
      tableOf(
        "The draws so far",
        [...all.slice(0, step + 1).entries()],
        [
          { label: "Draw", kind: "text", value: ([draw]) => (draw === 0 ? "Observed" : String(draw)) },
          ...STATISTICS.map(column),
          { label: "Schools with breakfast", kind: "text", value: ([, { plotLevel }]) => breakfastSchools(plotLevel) },
        ],
      ),
  };
}
