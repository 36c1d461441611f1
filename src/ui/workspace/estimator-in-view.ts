import { usePath } from "../state/navigation.ts";
import { routeOf } from "../state/routes.ts";
import { useStore } from "../state/store.ts";

/** The open view shows something that the paper's estimators give. Letters from the draws may rest on them. */
export function useEstimatorInView(): boolean {
  const route = routeOf(usePath());
  const hasDrawnLetters = useStore(({ settings }) => settings.compare === "randomization");
  return route?.ignores !== "estimator" || (route.path === "means" && hasDrawnLetters);
}
