import { useSyncExternalStore } from "react";

function subscribe(onChange: () => void): () => void {
  addEventListener("hashchange", onChange);
  return () => removeEventListener("hashchange", onChange);
}

/** An address's fragment without "#/" and without any "?…": "lessons/weights". */
export function pathOf(fragment: string): string {
  return fragment.replace(/^#\/?|\?.*$/g, "");
}

export function currentPath(): string {
  return pathOf(location.hash);
}

export function usePath(): string {
  return useSyncExternalStore(subscribe, currentPath);
}

export function navigate(path: string): void {
  location.hash = `#/${path}`;
}

/** Goes there in place of the present address, so that Back passes over it. */
export function redirect(path: string): void {
  location.replace(`#/${path}`);
}
