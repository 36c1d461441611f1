import { type Command, Option } from "commander";
import { RESET_FLAG } from "../analysis/settings/flags.ts";
import type { Setting } from "../analysis/settings/setting.ts";
import { SCHEME_HINT } from "../analysis/settings/setting-kinds.ts";
import { COMMON_SETTINGS, SETTINGS } from "../analysis/settings/settings-table.ts";
import { CONTRAST_CELLS_FLAG, readContrastOnCells } from "../analysis/settings/spellings.ts";
import type { SchemeRequest } from "../base/results.ts";
import type { Settings } from "../base/settings.ts";
import { SCHEME_NAMES } from "../estimation/design-based/scheme.ts";
import { listAmong, parser } from "./arguments.ts";

/** Commander names a value after its flag, but two flags may fill one setting. */
class SettingOption extends Option {
  key = "";

  override attributeName(): string {
    return this.key;
  }
}

function optionOf(key: keyof Settings, { flag, help, spelling, default: usual }: Setting<unknown>): Option {
  const { placeholder, choices, read } = spelling;
  const option = new SettingOption(placeholder ? `${flag} <${placeholder}>` : flag, help);
  option.key = key;
  // A call may ask for several schemes, where the settings hold one.
  if (key === "scheme")
    return option.argParser(listAmong<SchemeRequest>(["auto", "all", ...SCHEME_NAMES], SCHEME_HINT));
  if (typeof usual === "string" || typeof usual === "number") option.default(usual);
  if (choices) return option.choices(choices);
  return placeholder ? option.argParser(parser(read)) : option;
}

export function settingOption(key: keyof Settings): Option {
  return optionOf(key, Object.fromEntries(SETTINGS)[key]);
}

/** It acts where it stands among the flags, so that those after it start afresh. */
function addResetOption(command: Command): void {
  const read = listAmong(
    SETTINGS.map(([, { flag }]) => flag.slice(2)),
    "Name options without their dashes, as in block,whole-plot.",
  );
  const help = "forget what earlier flags or a project file gave these options, as in block,whole-plot";
  const reset = (text: string): string => {
    const names = read(text, []);
    for (const [key, setting] of SETTINGS.filter(([, { flag }]) => names.includes(flag.slice(2))))
      command.setOptionValueWithSource(key, key === "scheme" ? [] : setting.default, "cli");
    return text;
  };
  command.addOption(new Option(`${RESET_FLAG} <options>`, help).argParser(reset).hideHelp());
}

export function addSettingOptions(command: Command): Command {
  addResetOption(command);
  for (const [key, setting] of SETTINGS) {
    command.addOption(optionOf(key, setting).helpGroup(setting.heading).hideHelp(!COMMON_SETTINGS.includes(key)));
    if (key !== "contrasts") continue;
    const help = 'the same on named cells, with 0 on the rest, as in "gain,wet,new,1,dry,new,-1"; may be repeated';
    const spelling = { ...setting.spelling, placeholder: "name,a,b,weight,…", read: readContrastOnCells };
    command.addOption(
      optionOf(key, { ...setting, flag: CONTRAST_CELLS_FLAG, help, spelling })
        .helpGroup(setting.heading)
        .hideHelp(),
    );
  }
  return command.option("--help-all", "list every option, and not only the common ones").on("option:help-all", () => {
    for (const option of command.options) option.hideHelp(false);
    command.help();
  });
}

/** Only those that were typed, so that the rest can be guessed or come from a project file. */
export function typedSettings(command: Command): Partial<Settings> {
  const typed = SETTINGS.filter(([key]) => key !== "scheme" && command.getOptionValueSource(key) === "cli");
  return Object.fromEntries(typed.map(([key]) => [key, command.getOptionValue(key)]));
}
