import { InvalidArgumentError, Option } from "commander";
import { asListOf, Misspelt, readAmong, readWholeNumber, type Spelling } from "../analysis/settings/spellings.ts";

const MAX_WORKERS = 256;

/** Makes what cannot be read a wrong call. */
export function parser<Value>(read: Spelling<Value>["read"]): Spelling<Value>["read"] {
  return (text, earlier) => {
    try {
      return read(text, earlier);
    } catch (error) {
      throw error instanceof Misspelt ? new InvalidArgumentError(error.message) : error;
    }
  };
}

export function wholeNumberParser(least: number, most: number): Spelling<number>["read"] {
  return parser(readWholeNumber(least, most));
}

/** A comma-separated list; the flag may also be repeated. */
export function listAmong<Name extends string>(names: readonly Name[], hint?: string): Spelling<Name[]>["read"] {
  return parser(asListOf("names", readAmong(names, hint)).read);
}

export function workersOption(): Option {
  return new Option("--workers <n>", "threads to use (default: all cores)").argParser(
    wholeNumberParser(1, MAX_WORKERS),
  );
}
