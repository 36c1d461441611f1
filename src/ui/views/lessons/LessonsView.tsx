import { type ComponentType, type CSSProperties, type ReactNode, useEffect } from "react";
import { LESSONS, type LessonId } from "../../help/lessons.ts";
import { Button } from "../../kit/Button.tsx";
import { Icon } from "../../kit/Icon.tsx";
import { IS_EMBEDDED } from "../../state/embedded.ts";
import { useLessons } from "../../state/lesson-settings.ts";
import { usePath } from "../../state/navigation.ts";
import { Covariates } from "./Covariates.tsx";
import { FalseFindings } from "./FalseFindings.tsx";
import { LessonIndex } from "./LessonIndex.tsx";
import { useRoom } from "./projector.ts";
import { RandomizationTest } from "./RandomizationTest.tsx";
import { SameNumbers } from "./SameNumbers.tsx";
import { Shift } from "./Shift.tsx";
import { Spillovers } from "./Spillovers.tsx";
import { TwoStages } from "./TwoStages.tsx";
import { Weights } from "./Weights.tsx";
import "./lessons-view.css";

const BODIES: Record<LessonId, ComponentType> = {
  "two-stages": TwoStages,
  "false-findings": FalseFindings,
  weights: Weights,
  shift: Shift,
  "same-numbers": SameNumbers,
  covariates: Covariates,
  "randomization-test": RandomizationTest,
  spillovers: Spillovers,
};

function Steps({ place }: { place: number }): ReactNode {
  return (
    <nav className="lesson-steps" aria-label="Lessons">
      {LESSONS.map(({ id, title }, other) => (
        <a
          key={id}
          href={`#/lessons/${id}`}
          title={title}
          aria-label={`Lesson ${other + 1}: ${title}`}
          aria-current={other === place ? "page" : undefined}
        >
          {other + 1}
        </a>
      ))}
    </nav>
  );
}

function Neighbours({ place }: { place: number }): ReactNode {
  const [previous, next] = [LESSONS[place - 1], LESSONS[place + 1]];
  return (
    <div className="lesson-neighbours">
      <a href={previous ? `#/lessons/${previous.id}` : "#/lessons"} rel="prev">
        <Icon name="back" />
        {previous ? `Previous: ${previous.title}` : "All lessons"}
      </a>
      <a href={next ? `#/lessons/${next.id}` : "#/lab"} rel="next">
        {next ? `Next: ${next.title}` : "Next: shape your own population in the Lab"}
        <Icon name="chevron" />
      </a>
    </div>
  );
}

function OneLesson({ place }: { place: number }): ReactNode {
  const { id, title } = LESSONS[place];
  const { projecting, scale } = useRoom();
  const Body = BODIES[id];
  useEffect(() => {
    // After the shell has set the route's own title, so that a bookmark names the lesson.
    queueMicrotask(() => {
      document.title = `${title} · Splitplot Explorer`;
    });
  }, [title]);
  return (
    <div className="stack lesson" data-projecting={projecting} style={{ "--lesson-scale": scale } as CSSProperties}>
      <div className="row spread lesson-head">
        <h1>{title}</h1>
        <div className="row">
          {!IS_EMBEDDED && <Steps place={place} />}
          <Button
            className="lesson-projector"
            aria-pressed={projecting}
            onClick={() => useLessons.setState({ projector: !projecting })}
          >
            Projector view
          </Button>
        </div>
      </div>
      <Body />
      {!IS_EMBEDDED && <Neighbours place={place} />}
    </div>
  );
}

export function LessonsView(): ReactNode {
  const [, id] = usePath().split("/");
  const place = LESSONS.findIndex((lesson) => lesson.id === id);
  return place < 0 ? <LessonIndex /> : <OneLesson place={place} />;
}
