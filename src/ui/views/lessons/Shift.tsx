import type { ReactNode } from "react";
import { formatNumber } from "../../../display/format.ts";
import { BREAKFAST, shiftStudy } from "../../../simulation/lessons/studies.ts";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Slider } from "../../kit/Slider.tsx";
import { useControl } from "../../state/lesson-settings.ts";
import { shiftFinding } from "./findings.ts";
import { Lesson } from "./Lesson.tsx";
import { spreadFigure } from "./spread-figure.ts";
import { STOPS } from "./stops.ts";
import { useLessonStudy } from "./use-lesson-study.tsx";

const NAMES = ["Horvitz–Thompson (ag)", "Hajek (wls)"];

export function Shift(): ReactNode {
  const [shift, setShift] = useControl<number>("shift", 0, STOPS.shift);
  const { simulation, status } = useLessonStudy(shiftStudy(shift));
  return (
    <Lesson
      {...status}
      task="Give every pupil the same bonus. No effect has changed, so should either histogram?"
      controls={
        <Slider
          label="Points added to every score"
          hint="Scores start near 0, with a standard deviation of about 1."
          value={shift}
          stops={STOPS.shift}
          format={(bonus) => `+ ${formatNumber(bonus, 1)}`}
          onChange={setShift}
        />
      }
      figure={simulation && spreadFigure(simulation, { effect: BREAKFAST, names: NAMES, span: [-3, 4] })}
      finding={simulation && shiftFinding(simulation)}
      advice="With unequal whole-plots, use wls, or adjust ag for whole-plot size. Either makes the effects immune to a shift."
      section="estimators"
    >
      <p>
        Two estimators add up the same weighted scores.{" "}
        <GlossaryLink id="horvitz-thompson">Horvitz–Thompson</GlossaryLink> divides the total by the number of pupils in
        the trial. <GlossaryLink id="hajek">Hajek</GlossaryLink> divides it by the sum of the weights that were really
        drawn.
      </p>
      <p>
        When schools differ in size, luck may give breakfast more than its share of pupils. Horvitz–Thompson takes the
        larger total for higher scores. The further scores are from zero, the more each extra pupil adds.
      </p>
      <p>
        Those errors cancel over many experiments, so it is exactly <GlossaryLink id="unbiased">unbiased</GlossaryLink>.
        Hajek accepts a slight bias to be rid of them. You get only one experiment.
      </p>
    </Lesson>
  );
}
