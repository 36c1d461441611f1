import { create } from "zustand";
import { CHART_COLOURS, type Theme } from "../charts/look.ts";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

export const useTheme = create<Theme>(() => "light");

export function setTheme(theme: Theme): void {
  const root = document.documentElement;
  root.dataset.theme = theme;
  // For keys to a chart that are written in HTML.
  root.style.setProperty("--chart-muted", CHART_COLOURS[theme].muted);
  root.style.setProperty("--chart-emphasis", CHART_COLOURS[theme].emphasis);
  useTheme.setState(theme, true);
}

function followSystem(): void {
  setTheme(prefersDark.matches ? "dark" : "light");
}

prefersDark.addEventListener("change", followSystem);
followSystem();
