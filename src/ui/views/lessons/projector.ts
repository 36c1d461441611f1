import { useSyncExternalStore } from "react";
import { useLessons } from "../../state/lesson-settings.ts";

/** Below this width a lesson is one column. The style sheets have the same figure. */
const TWO_COLUMNS = 960;

function onResize(onChange: () => void): () => void {
  addEventListener("resize", onChange);
  return () => removeEventListener("resize", onChange);
}

interface Room {
  projecting: boolean;
  /** Of type, in the page and in charts alike. */
  scale: number;
  /** What a chart and anything above it may take, so that the lesson's result stays in view. */
  chartHeight: number;
}

export function useRoom(): Room {
  const width = useSyncExternalStore(onResize, () => innerWidth);
  // A phone's height changes as it scrolls, and its charts should not.
  const height = useSyncExternalStore(onResize, () => (innerWidth < TWO_COLUMNS ? 0 : innerHeight));
  const projecting = useLessons((state) => state.projector) && height > 0;
  if (height === 0) return { projecting, scale: 1, chartHeight: 430 };
  const fit = projecting ? Math.min(width / 1100, height / 660) : Math.min(width / 1500, height / 920);
  const scale = Math.max(projecting ? 1.1 : 1, fit);
  return { projecting, scale, chartHeight: Math.max(380, Math.round(height - 48 - (projecting ? 190 : 400) * scale)) };
}
