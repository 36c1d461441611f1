// Views with settings of their own. Each store loads with its view, so none is part of the first screen.

import { create } from "zustand";
import type { Carrier } from "../../export/snapshot.ts";
import type { ViewSettings } from "./view-store.ts";

const LOADERS = new Map<string, () => Promise<ViewSettings>>([
  ["lab", async () => (await import("./lab-settings.ts")).LAB_SETTINGS],
  ["lessons", async () => (await import("./lesson-settings.ts")).LESSON_SETTINGS],
  ["plan", async () => (await import("./plan-settings.ts")).PLAN_SETTINGS],
]);

/** The settings of each view that has been changed, by its path. */
export const useViewSettings = create<Record<string, object>>(() => ({}));

const watched = new Map<string, ViewSettings>();

/** From now on, changes to this view's settings are kept. */
export async function watchView(address: string): Promise<ViewSettings | undefined> {
  const [path] = address.split("/");
  const view = await LOADERS.get(path)?.();
  if (view && !watched.has(path)) {
    watched.set(path, view);
    const record = (): void => useViewSettings.setState({ [path]: view.stored() });
    view.store.subscribe(record);
    if (view.store.getState() !== view.store.getInitialState()) record();
  }
  return view;
}

/** Checks every view's settings now, and returns what applies them, so that one bad part changes nothing. */
export async function checkViews(views: Record<string, unknown>, carrier: Carrier): Promise<() => void> {
  const checked = await Promise.all(
    Object.entries(views).map(async ([path, stored]) => {
      const view = await watchView(path);
      return view ? [{ store: view.store, state: view.parse(stored, carrier) }] : [];
    }),
  );
  return () => {
    for (const { store, state } of checked.flat()) store.setState(state);
  };
}

export function resetViews(): void {
  for (const { store } of watched.values()) store.setState(store.getInitialState());
  useViewSettings.setState({}, true);
}

/** Puts every view back as it was when `useViewSettings` held this. */
export function restoreViews(views: Record<string, object>): void {
  for (const [path, { store, parse }] of watched)
    store.setState(views[path] ? parse(views[path], "saved work") : store.getInitialState());
  useViewSettings.setState(views, true);
}
