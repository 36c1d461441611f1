// The simulated schools behind the lessons. Breakfast is given to whole schools, and tutoring to pupils inside them.
import { PLAIN_SHAPE, type PopulationShape } from "../shape.ts";
import { DEFAULT_STUDY, type SimulatedScheme, type Study } from "../study.ts";

/** Places in a list of factorial effects. */
export const BREAKFAST = 0;
export const TUTORING = 1;

export type LessonStudy = Study & { population: PopulationShape };

function study(schemes: SimulatedScheme[], shape: Partial<PopulationShape>): LessonStudy {
  return { ...DEFAULT_STUDY, schemes, se: "CR1", reps: 10_000, population: { ...PLAIN_SHAPE, ...shape } };
}

/** No treatment does anything. The design is uniform, so both fits give the same estimates. */
export function falseFindingsStudy(icc: number): LessonStudy {
  return { ...study(["naive", "wls"], { wholePlots: 40, meanSize: 8, icc }), se: "CR2" };
}

/** Trends in size grow with its spread, so that a school twice as large is always about as much better. */
export function weightsStudy(sizeSpread: number, sharesDiffer: boolean): LessonStudy {
  return study(["ols", "wls"], {
    wholePlots: 60,
    meanSize: 30,
    sizeSpread,
    outcomeBySize: sizeSpread,
    shareBySize: sharesDiffer ? sizeSpread : 0,
    effectB: 0.5,
  });
}

export function shiftStudy(shift: number): LessonStudy {
  return study(["ag", "wls"], { wholePlots: 60, sizeSpread: 0.4, meanSize: 20, effectA: 0.5, shift });
}

export function covariatesStudy(covariateStrength: number, sizeSpread: number): LessonStudy {
  return study(["ag", "ag.x.L", "ag.m.L", "ag.xm.L"], {
    wholePlots: 100,
    sizeSpread,
    covariateStrength,
    effectA: 0.5,
    shift: 1,
  });
}
