import type { ReactNode } from "react";
import type { TraitGroup } from "../../../display/manuscript/traits.ts";
import { bestWords } from "../../../display/tables/surface-tables.ts";
import { Section } from "../../kit/Section.tsx";
import { CurveFigures } from "../../workspace/curves/CurveFigures.tsx";
import { Contours, Equation } from "../../workspace/curves/SurfaceFigures.tsx";

/** More outcomes would bury the table. The report has them all. */
const MOST_TRAITS = 4;

export function CurvesPart({ group }: { group: TraitGroup }): ReactNode {
  return group.traits.slice(0, MOST_TRAITS).map(({ outcome, analysis }) => {
    const { surface, curves = [] } = analysis;
    const surfaced = surface && { ...analysis, surface };
    const sets = curves.flatMap((response) => response.sets.map((set) => ({ response, set })));
    if (!surfaced && sets.length === 0) return null;
    return (
      <Section key={outcome} title={`The ${surfaced ? "best settings" : "dose curves"} of ${outcome}`}>
        {sets.map(({ response, set }) => (
          <CurveFigures key={`${response.factor} ${set.by}`} {...{ analysis, response, set }} />
        ))}
        {surfaced && <p>{bestWords(surfaced)}</p>}
        {surfaced?.surface.profile && <Contours surfaced={surfaced} profile={surfaced.surface.profile} />}
        {surfaced && <Equation surfaced={surfaced} />}
      </Section>
    );
  });
}
