import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from "react";
import { CHART_COLOURS, type Look } from "../../display/charts/look.ts";
import type { ChartSpec } from "../../display/charts/spec.ts";
import { useTheme } from "../state/theme.ts";
import { draw, erase } from "./draw-queue.ts";

export type Chart = (look: Look) => ChartSpec;

/** Draws a chart at the width it is given, and again only when its content changes. Views use Figure. */
export function Plot({ chart, label }: { chart: Chart; label: string }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [status, setStatus] = useState<"waiting" | "drawn" | "failed">("waiting");
  const spec = chart({ ...CHART_COLOURS[useTheme()], width: width || 600 });
  // Plotly writes into what it is given, so it gets a copy.
  const json = width > 0 ? JSON.stringify(spec) : "";

  useLayoutEffect(() => {
    const element = canvas.current;
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (frame.current) observer.observe(frame.current);
    return () => {
      observer.disconnect();
      if (element) erase(element);
    };
  }, []);

  useEffect(() => {
    if (!json || !canvas.current) return;
    draw(canvas.current, { spec: JSON.parse(json), onDone: (error) => setStatus(error ? "failed" : "drawn") });
  }, [json]);

  return (
    <div ref={frame} className="plot" data-status={status} style={{ height: spec.layout.height }}>
      <div ref={canvas} role="img" aria-label={label} />
      {status === "failed" && <p className="soft small">The chart could not be drawn. Its numbers are still here.</p>}
    </div>
  );
}
