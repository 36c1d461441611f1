/** A `ref` for the first field of a form that the user has just asked for. */
export function focusOnce(element: HTMLElement | null): void {
  element?.focus();
}
