import { useEffect } from "react";

export function anchorOf(id: string): string {
  return `methods-${id}`;
}

/** Scrolls to the part that the address names, and gives it the focus. */
export function useArrival(target: string | undefined): void {
  useEffect(() => {
    const element = target && document.getElementById(anchorOf(target));
    if (!element) return;
    let current = true;
    // The shell scrolls to the top on every change of address, and fonts move what follows them, so both go first.
    requestAnimationFrame(async () => {
      await document.fonts.ready;
      if (!current) return;
      element.scrollIntoView();
      element.focus({ preventScroll: true });
    });
    return () => {
      current = false;
    };
  }, [target]);
}
