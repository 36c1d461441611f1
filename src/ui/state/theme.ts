import { create } from "zustand";
import { CHART_COLOURS, type Theme } from "../../display/charts/look.ts";
import { readItem, writeItem } from "./storage.ts";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

export const useTheme = create<Theme>(() => "light");

function showTheme(theme: Theme): void {
  const root = document.documentElement;
  root.dataset.theme = theme;
  // For keys to a chart that are written in HTML.
  root.style.setProperty("--chart-muted", CHART_COLOURS[theme].muted);
  root.style.setProperty("--chart-emphasis", CHART_COLOURS[theme].emphasis);
  useTheme.setState(theme, true);
}

const systemTheme = (): Theme => (prefersDark.matches ? "dark" : "light");

/** A choice is kept only while it differs from the system's, so choosing that one goes back to following it. */
export function setTheme(theme: Theme): void {
  writeItem("localStorage", "theme", theme === systemTheme() ? null : theme);
  showTheme(theme);
}

function showKeptTheme(): void {
  const kept = readItem("localStorage", "theme");
  showTheme(kept === "dark" || kept === "light" ? kept : systemTheme());
}

prefersDark.addEventListener("change", showKeptTheme);
showKeptTheme();
