import { type ReactNode, useMemo } from "react";
import { formatNumber } from "../../../display/format.ts";
import { typicalSchoolSizes } from "../../../simulation/lessons/school-sizes.ts";
import { TUTORING, weightsStudy } from "../../../simulation/lessons/studies.ts";
import { Checkbox } from "../../kit/Fields.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { useControl } from "../../state/lesson-settings.ts";
import { weightsFinding } from "./findings.ts";
import { Lesson } from "./Lesson.tsx";
import { SizeSlider } from "./SizeSlider.tsx";
import { spreadFigure } from "./spread-figure.ts";
import { STOPS } from "./stops.ts";
import { useLessonStudy } from "./use-lesson-study.tsx";

const NAMES = ["Plain: every pupil counts once (ols)", "Weighted by 1 ÷ chance (wls)"];

export function Weights(): ReactNode {
  const [sizeSpread, setSizeSpread] = useControl<number>("sizeSpread", 0, STOPS.sizeSpread);
  const [sharesDiffer, setSharesDiffer] = useControl<boolean>("sharesDiffer", true, [true, false]);
  const { study, simulation, status } = useLessonStudy(weightsStudy(sizeSpread, sharesDiffer));
  const { seed } = study;
  const [untutored, tutored] = useMemo(
    () => typicalSchoolSizes({ ...weightsStudy(sizeSpread, sharesDiffer), seed }).map((size) => formatNumber(size, 0)),
    [sizeSpread, sharesDiffer, seed],
  );
  return (
    <Lesson
      {...status}
      task="Spread the school sizes, and watch the plain estimates. Then let every school tutor about the same share."
      controls={
        <>
          <SizeSlider value={sizeSpread} onChange={setSizeSpread} />
          <Checkbox
            label="Larger schools tutor a larger share"
            hint={`The average tutored pupil is in a school of ${tutored}; the average untutored one, in a school of ${untutored}.`}
            checked={sharesDiffer}
            onChange={setSharesDiffer}
          />
        </>
      }
      figure={simulation && spreadFigure(simulation, { effect: TUTORING, names: NAMES, span: [0.25, 1.2] })}
      finding={simulation && weightsFinding(simulation)}
      advice="Use wls or ag unless every whole-plot is split alike. Auto never chooses ols."
      section="estimators"
    >
      <p>
        Suppose that larger schools score higher, and can also tutor more of their pupils. The tutored group then fills
        up with pupils from large schools. A <GlossaryLink id="ols">plain comparison</GlossaryLink> credits tutoring
        with their head start, although every lottery was fair.
      </p>
      <p>
        We know each pupil’s chance of their treatment, because we ran the lottery. If a school tutors one pupil in
        four, let each of those stand for four. With such <GlossaryLink id="hajek">weights</GlossaryLink>, a school
        counts as much in the tutored group as in the other.
      </p>
      <p>
        A method that is off on average is <GlossaryLink id="unbiased">biased</GlossaryLink>. Adding more schools would
        not cure this.
      </p>
    </Lesson>
  );
}
