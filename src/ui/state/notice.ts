import { create } from "zustand";

export interface Notice {
  tone: "info" | "warning" | "problem";
  text: string;
  actions?: { label: string; run: () => void }[];
}

/** The one message that floats over every view. */
export const useNotice = create<Notice | null>(() => null);

export function notify(notice: Notice | null): void {
  useNotice.setState(notice, true);
}

export function notifyFailure(what: string, error: unknown): void {
  notify({ tone: "problem", text: `${what} ${error instanceof Error ? error.message : ""}`.trim() });
}
