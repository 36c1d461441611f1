import { InvalidArgumentError, Option } from "commander";
import { MAX_SEED } from "../core/settings.ts";
import { formatCount } from "../core/text.ts";

const MAX_WORKERS = 256;

/** Takes 1e6 and 1_000_000 too. */
export function wholeNumber(least: number, most = Number.POSITIVE_INFINITY): (text: string) => number {
  return (text) => {
    const value = /^\d[\d_.e]*$/i.test(text) ? Number(text.replaceAll("_", "")) : Number.NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = Number.isFinite(most) ? `from ${least} to ${formatCount(most)}` : `of ${least} or more`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

/** A comma-separated list; the flag may also be repeated. */
export function listAmong<Name extends string>(
  names: readonly Name[],
  hint = `Choose among ${names.join(", ")}.`,
): (text: string, earlier?: Name[]) => Name[] {
  return (text, earlier = []) => {
    const items = text.split(",").map((item) => item.trim()) as Name[];
    const unknown = items.find((item) => !names.includes(item));
    if (unknown !== undefined) throw new InvalidArgumentError(`"${unknown}" is not known. ${hint}`);
    return [...earlier, ...items];
  };
}

export function seedOption(): Option {
  return new Option("--seed <n>", "the same seed gives the same numbers")
    .argParser(wholeNumber(0, MAX_SEED))
    .default(1);
}

export function workersOption(): Option {
  return new Option("--workers <n>", "threads to use (default: all cores)").argParser(wholeNumber(1, MAX_WORKERS));
}
