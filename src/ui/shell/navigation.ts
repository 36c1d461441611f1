import { useSyncExternalStore } from "react";

function subscribe(onChange: () => void): () => void {
  addEventListener("hashchange", onChange);
  return () => removeEventListener("hashchange", onChange);
}

/** The address without "#/" and without any "?…": "lessons/weights". */
export function usePath(): string {
  return useSyncExternalStore(subscribe, () => location.hash.replace(/^#\/?|\?.*$/g, ""));
}

export function navigate(path: string): void {
  location.hash = `#/${path}`;
}
