import { DEFAULT_DESIGN } from "../design/options.ts";
import { DEFAULT_READING } from "../intake/options.ts";
import { DEFAULT_INFERENCE, type Settings } from "./settings.ts";

export const DEFAULT_SETTINGS: Settings = { ...DEFAULT_READING, ...DEFAULT_DESIGN, ...DEFAULT_INFERENCE };
