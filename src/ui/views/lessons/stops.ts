import { steps } from "../../kit/Slider.tsx";

/** The positions of the lessons' sliders. The tests visit every one. */
export const STOPS = {
  likeness: steps(0, 0.8, 0.05),
  sizeSpread: steps(0, 0.8, 0.1),
  shift: steps(0, 10, 0.5),
  covariateStrength: steps(0, 0.9, 0.1),
  spillover: steps(-5, 6).map((fifths) => fifths / 5),
  schoolsAtEachShare: [3, 5, 10, 15, 20, 30, 40],
};
