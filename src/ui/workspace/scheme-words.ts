export * from "../../display/scheme-words.ts";
