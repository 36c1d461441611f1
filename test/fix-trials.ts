// Tries every fix that a call is offered, in each of the three ways in which it can be taken.
import { isDeepStrictEqual } from "node:util";
import { Command } from "commander";
import { Pipeline } from "../src/analysis/pipeline.ts";
import { namingGuess, prepare } from "../src/analysis/prepare.ts";
import { flagsToAdd } from "../src/analysis/settings/flags.ts";
import { DEFAULT_SETTINGS, defaultsOf } from "../src/analysis/settings/settings-table.ts";
import { Refusal } from "../src/base/note.ts";
import { addSettingOptions, typedSettings } from "../src/cli/setting-options.ts";

function parsed(words) {
  const command = addSettingOptions(new Command().exitOverride()).parse(words, { from: "user" });
  const schemes = command.getOptionValue("scheme");
  return { ...typedSettings(command), ...(schemes && { scheme: schemes.join() }) };
}

/** The settings in force and the messages of a call, with no draws. */
export async function attempt(pipeline, given) {
  let prepared: Awaited<ReturnType<typeof prepare>> | undefined;
  try {
    prepared = await prepare(pipeline, given);
    const analysis = await pipeline.estimates(prepared.settings);
    const later = analysis.results.flatMap((result) => result.notes ?? []);
    return { settings: prepared.settings, analysis, messages: [...prepared.notes, ...analysis.notes, ...later] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { settings: prepared?.settings, refusal: error, messages: [namingGuess(error, prepared?.guessNotes ?? [])] };
  }
}

const differences = (left, right, keys) => keys.filter((key) => !isDeepStrictEqual(left[key], right[key]));
const isEmpty = (value) => value === null || value.length === 0;
const ROLES = ["factorA", "factorB", "wholePlot", "subPlot"];
/** A layout leaves the two-factor roles idle. The page stops assuming a layout as soon as it is changed. */
const working = (settings) =>
  Object.keys(settings).filter((key) => key !== "assumed" && (!settings.layout || !ROLES.includes(key)));

async function faultOf(pipeline, words, first, message, { label, change }) {
  const given = parsed(words);
  const options = { ...DEFAULT_SETTINGS, ...given, ...change };
  const flags = flagsToAdd(change, given);
  if (flags.length === 0) return "has no flags";
  const unlike = differences(options, { ...DEFAULT_SETTINGS, ...parsed([...words, ...flags]) }, Object.keys(options));
  if (unlike.length > 0) return `as flags gives another ${unlike}`;

  // A series of outcomes is many analyses, each with the roles of this one.
  if ("outcomes" in change) return null;

  const next = await attempt(pipeline, { ...given, ...change });
  const opening = (text) => text.split(". ")[0];
  if (
    next.messages.some(
      (one) => opening(one.message) === opening(message.message) && one.fixes?.some((fix) => fix.label === label),
    )
  )
    return "is offered again";
  const rereads = Object.keys(change).some((key) => key in defaultsOf("table"));
  if (next.refusal && !first.refusal) return `is refused: ${next.refusal.message}`;
  // The page asks for the columns in a step of its own, and has no such button.
  if (!next.settings || "treatments" in change) return null;
  if (next.settings.layout && ROLES.some((role) => role in change && !isEmpty(change[role]))) return "is overridden";
  // The button changes the settings in force. A table that is read another way is guessed afresh.
  const button = first.settings && !rereads ? { ...first.settings, ...change } : null;
  const stated = Object.keys(change).filter((key) => !isEmpty(change[key]));
  const lost = button
    ? differences(button, next.settings, working(button))
    : differences(change, next.settings, stated);
  return lost.length > 0 ? `as options gives another ${lost}` : null;
}

export async function faultsOfFixes(content, words, fileName = "trial.csv") {
  const pipeline = new Pipeline(Buffer.from(content), fileName);
  const first = await attempt(pipeline, parsed(words));
  const offers = first.messages.flatMap((message) => (message.fixes ?? []).map((fix) => [message, fix]));
  const faults = [];
  for (const [message, fix] of offers) {
    const fault = await faultOf(pipeline, words, first, message, fix);
    if (fault) faults.push(`${message.code}: "${fix.label}" ${fault}`);
  }
  return { faults, tried: offers.length };
}
