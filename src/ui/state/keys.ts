// Each step depends on some of the settings only, and is redone when its key changes.
import type { Settings } from "../../core/settings.ts";
import { DEFAULT_DESIGN } from "../../design/options.ts";
import { DEFAULT_READING } from "../../intake/options.ts";

function keyOf(settings: Settings, group: object): string {
  return JSON.stringify(Object.keys(group).map((name) => settings[name as keyof Settings]));
}

export function tableKey(settings: Settings): string {
  return keyOf(settings, DEFAULT_READING);
}

export function designKey(settings: Settings): string {
  return tableKey(settings) + keyOf(settings, DEFAULT_DESIGN);
}

export function modelBasedKey(settings: Settings): string {
  return designKey(settings) + settings.level;
}

export function analysisKey(settings: Settings): string {
  const { scheme, average, se, level, contrastSets, contrasts } = settings;
  return designKey(settings) + JSON.stringify([scheme, average, se, level, contrastSets, contrasts]);
}

/** Without the number of draws, since more of them continue the same run. */
export function testKey(settings: Settings): string {
  return analysisKey(settings) + JSON.stringify([settings.seed, settings.redraw, settings.frtIntervals]);
}
