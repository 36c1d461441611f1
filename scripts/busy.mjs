/** Matches while the page is computing or drawing anything. */
export const BUSY =
  ".state.working, [aria-busy=true], .plot[data-status=waiting], [data-behind], .run-bar[data-status=running]";
