import type { ReactNode } from "react";
import type { LessonLook } from "../../../display/charts/lesson-lanes.ts";
import type { ChartSpec } from "../../../display/charts/spec.ts";
import type { TableModel } from "../../../display/tables/table-model.ts";
import type { SectionId } from "../../help/sections.ts";
import { Figure } from "../../kit/Figure.tsx";
import type { Finding } from "./findings.ts";
import { useRoom } from "./projector.ts";
import "./lesson.css";
import "./lesson-result.css";

export interface LessonFigure {
  title: string;
  caption: ReactNode;
  chart: (look: LessonLook) => ChartSpec;
  table: () => TableModel;
}

interface LessonProps {
  /** The idea, in a few paragraphs. It states no result that depends on the controls. */
  children: ReactNode;
  task: string;
  controls: ReactNode;
  /** A drawing over the chart, and the height in pixels that it takes from it. */
  picture?: { node: ReactNode; height: number };
  /** Both are missing until the first numbers arrive. */
  figure?: LessonFigure;
  finding?: Finding;
  /** The numbers are those of the settings before. */
  stale?: boolean;
  /** The numbers are changing too fast to be read aloud. */
  busy?: boolean;
  /** The progress of the work. */
  bar?: ReactNode;
  /** What to do about it in a real analysis. */
  advice: ReactNode;
  section: SectionId;
}

function Result({ finding, busy, stale }: Pick<LessonProps, "finding" | "busy" | "stale">): ReactNode {
  return (
    <div className="lesson-result" data-stale={stale} aria-busy={busy}>
      <dl>
        {finding?.readouts.map(({ label, value, tone }) => (
          <div key={label} data-tone={tone}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <p role="status" aria-busy={busy}>
        {finding?.sentence}
      </p>
    </div>
  );
}

export function Lesson(props: LessonProps): ReactNode {
  const { children, task, controls, picture, figure, stale, bar, advice, section } = props;
  const { projecting, scale, chartHeight } = useRoom();
  const height = Math.round(Math.max(310, chartHeight - (picture?.height ?? 0) * scale));
  const result = <Result {...props} />;
  return (
    <>
      <div className="lesson-columns">
        <div className="lesson-side">
          {!projecting && <div className="lesson-story">{children}</div>}
          <section className="lesson-try" aria-label="Try it">
            <p>
              <strong>Try it.</strong> {task}
            </p>
            {controls}
          </section>
          {projecting && result}
        </div>
        <div className="lesson-scene">
          <div className="lesson-figure" data-stale={stale}>
            {picture?.node}
            {figure ? (
              <Figure
                {...figure}
                tools={<span className="badge">Simulated</span>}
                chart={(look) => figure.chart({ ...look, height, em: (look.width < 480 ? 12 : 14) * scale })}
              >
                {!projecting && result}
              </Figure>
            ) : (
              <div className="lesson-waiting" style={{ height: height + (projecting ? 40 : 190) * scale }} />
            )}
          </div>
          {bar}
        </div>
      </div>
      {!projecting && (
        <p className="lesson-advice">
          <strong>In your own analysis.</strong> {advice} <a href={`#/methods/${section}`}>See the formulas</a>.
        </p>
      )}
    </>
  );
}
