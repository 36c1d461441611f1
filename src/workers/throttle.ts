const REPORT_MILLISECONDS = 100;

/** Lets `report` through about ten times a second, and less often if it is so slow that it would crowd out the rest. */
export function throttled(report: () => void): () => void {
  let next = 0;
  return () => {
    const started = performance.now();
    if (started < next) return;
    report();
    next = started + Math.max(REPORT_MILLISECONDS, 10 * (performance.now() - started));
  };
}
