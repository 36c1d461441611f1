import type { ReactNode } from "react";
import { formatPercent } from "../../../display/format.ts";
import { BREAKFAST, covariatesStudy } from "../../../simulation/lessons/studies.ts";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Slider } from "../../kit/Slider.tsx";
import { useControl } from "../../state/lesson-settings.ts";
import { covariatesFinding } from "./findings.ts";
import { Lesson } from "./Lesson.tsx";
import { SizeSlider } from "./SizeSlider.tsx";
import { spreadFigure } from "./spread-figure.ts";
import { STOPS } from "./stops.ts";
import { useLessonStudy } from "./use-lesson-study.tsx";

const NAMES = [
  "Unadjusted (ag)",
  "Adjusted for last year’s score (ag.x.L)",
  "Adjusted for school size (ag.m.L)",
  "Adjusted for both (ag.xm.L)",
];

export function Covariates(): ReactNode {
  const [strength, setStrength] = useControl<number>("strength", 0, STOPS.covariateStrength);
  const [sizeSpread, setSizeSpread] = useControl<number>("sizeSpread", 0, STOPS.sizeSpread);
  const { simulation, status } = useLessonStudy(covariatesStudy(strength, sizeSpread));
  return (
    <Lesson
      {...status}
      task="Raise one slider, then the other. Which adjustment helps with each?"
      controls={
        <>
          <Slider
            label="Variance that last year explains"
            value={strength}
            stops={STOPS.covariateStrength}
            format={formatPercent}
            onChange={setStrength}
          />
          <SizeSlider value={sizeSpread} onChange={setSizeSpread} />
        </>
      }
      figure={simulation && spreadFigure(simulation, { effect: BREAKFAST, names: NAMES, span: [-0.3, 1.3] })}
      finding={simulation && covariatesFinding(simulation)}
      advice="Choose covariates before you see the results, and only those fixed before treatment. Each slope uses up whole-plots, so Auto fits fewer when they are scarce."
      section="covariates"
    >
      <p>
        By luck, the breakfast schools may have been ahead before the trial began. Last year’s scores show by how much,
        so a regression can take that lead away. Anything known before the lottery can be such a{" "}
        <GlossaryLink id="covariate">covariate</GlossaryLink>.
      </p>
      <p>
        <GlossaryLink id="whole-plot-size">School size</GlossaryLink> is one too. The{" "}
        <GlossaryLink id="horvitz-thompson">aggregate fit</GlossaryLink> works on school totals, and a large school has
        a large total simply for being large. That was the noise in lesson 4. Size predicts it, so adjusting for size
        removes it.
      </p>
      <p>Adjusting leaves the target where it was. It aims to narrow the scatter around it.</p>
    </Lesson>
  );
}
